import type { Report } from './diagnostics.js'
import type { Settings } from './host.js'
import type { Inputs } from './inputs.js'
import type { Options } from './options/types.js'
import type { ImportedTypes } from './types/imported-types.js'
import type { ProjectVue } from './vue-compiler.js'

/** What each step of compiling is given. Steps learn of the world through `inputs` alone. */
export interface Compilation {
  options: Options
  settings: Settings
  vue: ProjectVue
  importedTypes: ImportedTypes
  inputs: Inputs
  report: Report
}
