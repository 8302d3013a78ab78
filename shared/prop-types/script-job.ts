import type { SFCDescriptor, SFCScriptBlock, SFCScriptCompileOptions } from '@vue/compiler-sfc'
import type { InputRecorder } from '../project/input-recorder.js'
import type { ProjectVue, VueCompiler } from '../project/vue-compiler.js'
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
