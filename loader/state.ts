import type { Compiler, LoaderContext } from 'webpack'
import {
  Build,
  type FileSystem,
  isServerBuild,
  type LoadedComponent,
  type Options,
  type Output,
  type Position,
  type Settings,
  SetupError,
  SourceFile,
  Workspace,
} from '../shared/index.js'
import { readOptions } from './options.js'
import type { LoaderItem } from './routing/loader-items.js'
import { Owners, type RuleSettings } from './routing/owners.js'

export type Context = LoaderContext<unknown>

/** What one of sfcloom's steps gave a block's module, for the next. */
export interface HandOver extends Output {
  source: SourceFile
  build: Build
  loaded?: LoadedComponent
  /** Where the text starts in the source. */
  start: Position
}

// Not a WeakMap: under a test runner or two installs, the plugin and the loader may be two copies of this module.
const STATE = Symbol.for('sfcloom.state')
const NO_OPTIONS = {}

export const handOverKey = (file: string, query: string, { layer }: RuleSettings = {}): string =>
  `${layer ?? ''}\0${file}${query}`

/** What the plugin and the loaders of one compiler share. */
export class WebpackState {
  readonly workspace: Workspace
  /** Options that other plugins contribute, under those of the rule. */
  readonly defaults: Options = {}
  /** Components that other loaders made, for blocks that do not pass through those loaders. */
  readonly generatedSources = new Map<string, { source: SourceFile; files: string[] }>()
  /** Of this run, by `handOverKey`. */
  readonly handedOver = new Map<string, HandOver>()
  /** How the scripts that ts-loader checks were compiled, by component. */
  readonly checkedBuilds = new Map<string, Build>()
  /** The components whose diagnostics a main module has given to webpack. */
  readonly reported = new WeakSet<LoadedComponent['component']>()
  readonly owners = new Owners()
  private readonly builds = new WeakMap<object, Map<string, Build>>()
  private readonly decoded = new WeakMap<Buffer, SourceFile>()

  constructor(compiler: Compiler) {
    this.workspace = new Workspace(compiler.context, compiler.inputFileSystem as FileSystem, {
      canWait: true,
    })
    Object.defineProperty(compiler, STATE, { value: this })
  }

  static find(compiler: Compiler | undefined): WebpackState | undefined {
    if (!compiler) return undefined
    return (
      (compiler as { [STATE]?: WebpackState })[STATE] ??
      WebpackState.find(compiler.parentCompilation?.compiler)
    )
  }

  static of(context: Context): WebpackState {
    const state = WebpackState.find(context._compiler)
    if (state) return state
    throw new SetupError(
      'VueLoaderPlugin is missing. Add it to the webpack config: ' +
        "`const { VueLoaderPlugin } = require('sfcloom')`, and `plugins: [new VueLoaderPlugin()]`.",
    )
  }

  /** The watcher does not report a file that went before it had begun to watch it, or after it had stopped. */
  forgetDeleted(filesInBuild: { has(file: string): boolean }): void {
    for (const file of this.owners.files())
      if (!filesInBuild.has(file) && this.workspace.snapshot.kindOf(file) === 'missing') this.forget(file)
  }

  forget(deletedFile: string): void {
    this.workspace.forget(deletedFile)
    this.owners.forget(deletedFile)
    this.generatedSources.delete(deletedFile)
    this.checkedBuilds.delete(deletedFile)
  }

  buildFor(context: Context, given: LoaderItem['options']): Build {
    const holder = typeof given === 'object' && given ? given : NO_OPTIONS
    const key = [
      typeof given === 'string' && given,
      context.mode,
      context.target,
      context.sourceMap,
      context.hot,
    ].join()
    if (!this.builds.has(holder)) this.builds.set(holder, new Map())
    const builds = this.builds.get(holder)!
    if (!builds.has(key)) {
      const options = { ...this.defaults, ...readOptions(given) }
      builds.set(key, new Build(this.workspace, options, this.settingsFor(context, options)))
    }
    return builds.get(key)!
  }

  /** webpack hands every module of a file the same bytes, so they are decoded and hashed once. */
  decode(file: string, content: Buffer): SourceFile {
    let source = this.decoded.get(content)
    if (source?.path !== file) this.decoded.set(content, (source = new SourceFile(file, content)))
    return source
  }

  private settingsFor(context: Context, options: Options): Settings {
    const isProduction = context.mode === 'production' || process.env.NODE_ENV === 'production'
    const isServer = isServerBuild(options, context.target === 'node')
    const hot = Boolean(context.hot) && !isProduction && !isServer && options.hotReload !== false
    return { root: this.workspace.root, isProduction, isServer, sourceMap: Boolean(context.sourceMap), hot }
  }
}
