import type { SFCDescriptor, SFCScriptBlock, SFCScriptCompileOptions } from '@vue/compiler-sfc'
import type { Message } from '../messages/message.js'
import type { InputRecorder } from '../project/input-recorder.js'
import type { ProjectVue, VueCompiler } from '../project/vue-compiler.js'
import type { LostType } from './lost-types.js'
import type { MacroType } from './macro-types.js'
import type { ParserPlugins } from './module-links.js'

export interface ScriptJob {
  descriptor: SFCDescriptor
  vue: ProjectVue
  inputs: InputRecorder
  parserPlugins: ParserPlugins
  globalTypeFiles?: string[]
  /** Every type goes to TypeScript's checker, and not only those that Vue cannot read. */
  asksAlways: boolean
  /** Global declarations of the types that the checker has written out. */
  writtenTypes?: string
  /** Finds the blocks of another component. */
  parse(text: string, file: string): SFCDescriptor
  /** May be called more than once. */
  compile(compiler: VueCompiler, descriptor: SFCDescriptor, types?: TypeSources): SFCScriptBlock
}

export type TypeSources = Pick<SFCScriptCompileOptions, 'fs' | 'globalTypeFiles'>

export interface Notice {
  message: Message
  offset: number
}

export interface TypedScript {
  script: SFCScriptBlock
  lostTypes: LostType[]
  notices?: Notice[]
}

export interface Attempt {
  /** Absent if Vue threw `error`. */
  script?: SFCScriptBlock
  error?: unknown
  lostTypes: LostType[]
  macros: MacroType[]
  /** The imports that TypeScript's rules led nowhere. */
  unresolved: { specifier: string; importer: string }[]
}
