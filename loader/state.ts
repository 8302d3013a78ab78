import type { Compiler, LoaderContext } from 'webpack'
import {
  type Block,
  type Build,
  type Diagnostic,
  type FileSystem,
  openProject,
  type Options,
  type Output,
  type Project,
  say,
  SetupError,
} from '../shared/index.js'
import type { Position, SourceFile } from '../shared/source/index.js'
import { readOptions } from './options.js'
import type { LoaderItem } from './routing/loader-items.js'
import { type Layer, Owners } from './routing/owners.js'

export type Context = LoaderContext<unknown>

/** What one of sfcloom's steps gave a block's module, for the next. */
export interface HandOver extends Output {
  source: SourceFile
  /** Absent for a `src` file that stands alone. */
  block?: Block
  /** Where the block starts in the source. */
  start: Position
  /** Whether a style's text was padded to that place. */
  isPadded: boolean
}

// Not a WeakMap: under a test runner or two installs, the plugin and the loader may be two copies of this module.
const STATE = Symbol.for('sfcloom.state')
const NO_OPTIONS = {}

export const handOverKey = (file: string, query: string, layer: Layer): string =>
  `${layer ?? ''}\0${file}${query}`

/** What the plugin and the loaders of one compiler share. */
export class WebpackState {
  readonly project: Project
  /** Options that other plugins contribute, under those of the rule. */
  readonly defaults: Options = {}
  /** Components that other loaders made, for blocks that do not pass through those loaders. */
  readonly generatedSources = new Map<string, { source: SourceFile; files: string[] }>()
  /** Of this run, by `handOverKey`. */
  readonly handedOver = new Map<string, HandOver>()
  /** How the scripts that ts-loader checks were compiled, by component. */
  readonly checkedBuilds = new Map<string, Build>()
  /** The components' diagnostics that a main module has given to webpack. */
  readonly reported = new WeakSet<Diagnostic[]>()
  readonly owners = new Owners()
  private readonly builds = new WeakMap<object, Map<string, Build>>()

  constructor(compiler: Compiler) {
    this.project = openProject(compiler.context, compiler.inputFileSystem as FileSystem, {
      canWait: true,
    })
    Object.defineProperty(compiler, STATE, { value: this })
  }

  static find(compiler: Compiler | undefined): WebpackState | undefined {
    return (
      compiler && (Reflect.get(compiler, STATE) ?? WebpackState.find(compiler.parentCompilation?.compiler))
    )
  }

  static of(context: Context): WebpackState {
    const state = WebpackState.find(context._compiler)
    if (state) return state
    throw new SetupError(say.missingPlugin())
  }

  /** The watcher does not report a file that went before it had begun to watch it, or after it had stopped. */
  forgetDeleted(filesInBuild: { has(file: string): boolean }): void {
    for (const file of this.owners.files())
      if (!filesInBuild.has(file) && this.project.kindOf(file) === 'missing') this.forget(file)
  }

  forget(deletedFile: string): void {
    this.project.forget(deletedFile)
    this.owners.forget(deletedFile)
    this.generatedSources.delete(deletedFile)
    this.checkedBuilds.delete(deletedFile)
  }

  buildFor(context: Context, given: LoaderItem['options']): Build {
    const holder = typeof given === 'object' && given ? given : NO_OPTIONS
    const { mode, target, sourceMap, hot } = context
    const key = [typeof given === 'string' && given, mode, target, sourceMap, hot].join()
    if (!this.builds.has(holder)) this.builds.set(holder, new Map())
    const builds = this.builds.get(holder)!
    if (!builds.has(key)) {
      const isProduction = mode === 'production' || process.env.NODE_ENV === 'production'
      const options = { ...this.defaults, ...readOptions(given) }
      builds.set(
        key,
        this.project.build(options, { isProduction, isServer: target === 'node', sourceMap, hot }),
      )
    }
    return builds.get(key)!
  }
}
