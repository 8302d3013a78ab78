import type { SFCDescriptor, SFCScriptBlock, SFCScriptCompileOptions } from '@vue/compiler-sfc'
import type { InputRecorder } from '../project/input-recorder.js'
import type { ProjectVue, VueCompiler } from '../project/vue-compiler.js'
import type { LostType } from './lost-types.js'
import type { ParserPlugins } from './module-links.js'

export interface ScriptJob {
  descriptor: SFCDescriptor
  vue: ProjectVue
  inputs: InputRecorder
  parserPlugins: ParserPlugins
  globalTypeFiles?: string[]
  /** May be called more than once. */
  compile(compiler: VueCompiler, descriptor: SFCDescriptor, fs: SFCScriptCompileOptions['fs']): SFCScriptBlock
}

export interface TypedScript {
  script: SFCScriptBlock
  lostTypes: LostType[]
}

export interface Attempt {
  result?: TypedScript
  error?: unknown
  /** The imports that TypeScript's rules led nowhere. */
  unresolved: { specifier: string; importer: string }[]
}
