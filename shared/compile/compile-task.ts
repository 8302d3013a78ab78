import type { Report } from '../messages/report.js'
import type { Options } from '../options/types.js'
import type { Findings, Settings } from '../project/host.js'
import type { InputRecorder } from '../project/input-recorder.js'
import type { OwnPackage } from '../project/own-package.js'
import type { ProjectVue } from '../project/vue-compiler.js'
import type { ImportedTypes } from '../prop-types/imported-types.js'

/** One piece of compiling, such as a component or a style. Its steps learn of the world through `inputs` alone. */
export interface CompileTask {
  options: Options
  settings: Settings
  vue: ProjectVue
  ownPackage: OwnPackage
  importedTypes: ImportedTypes
  inputs: InputRecorder
  report: Report
}

export function findingsOf({ report, inputs }: CompileTask): Required<Findings> {
  return { diagnostics: report.diagnostics, dependencies: inputs.dependencies }
}
