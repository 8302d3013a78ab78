import fs from 'node:fs'
import path from 'node:path'
import type { InputOptions, NormalizedInputOptions, OutputOptions, PluginContext } from 'rollup'
import {
  Build,
  type Diagnostic,
  type FileSystem,
  hasErrors,
  headline,
  isServerBuild,
  loadComponent,
  type LoadedComponent,
  type Options,
  type Output,
  type Resolve,
  SourceFile,
  Workspace,
} from '../shared/index.js'
import { report } from './errors/logs.js'
import { splitId } from './modules/ids.js'
import { compilePart, type Part } from './modules/parts.js'
import { errorsOfOfferedStyles } from './modules/style-block.js'
import { WatchList } from './tools/rollup-watcher.js'

/** These add every style sheet to the page or to their file, whether or not its id says `inline`. */
const CSS_PLUGINS = ['postcss', 'styles', 'css', 'scss', 'sass', 'less', 'import-css']

/** The state of one plugin instance. */
export class RollupState {
  root!: string
  workspace!: Workspace
  watchList!: WatchList
  /** Then there is one run that never ends, and each module is made on request. */
  isDevServer = false
  /** The block modules of this run, by id, from when their main module is made. */
  readonly parts = new Map<string, Part>()
  /** The names of the plugins in the config. */
  plugins: string[] = []
  parsesJsx = false
  /** What the options, Vite or the environment say. Where none does, only a watch is for development. */
  private askedForProduction?: boolean
  private isWatching = false
  private sourceMap = false
  private runs = 0
  private current?: Build

  constructor(readonly options: Options) {
    this.adopt({ root: '.', isProduction: isProductionByEnvironment(), isDevServer: false })
  }

  /** Takes what the host says, where the options do not. */
  adopt(host: { root: string; isProduction?: boolean; isDevServer: boolean; sourceMap?: boolean }): void {
    const { root = host.root, isProduction = host.isProduction, sfcCompiler } = this.options
    this.root = path.resolve(root)
    this.workspace = new Workspace(this.root, fs, { sfcCompiler, canWait: !host.isDevServer })
    this.watchList = new WatchList(this.workspace, host.isDevServer)
    this.askedForProduction = isProduction
    this.isDevServer = host.isDevServer
    this.sourceMap = Boolean(host.sourceMap)
    this.current = undefined
  }

  get build(): Build {
    const { root, sourceMap, options } = this
    const isProduction = this.askedForProduction ?? !this.isWatching
    const isServer = isServerBuild(options, false)
    return (this.current ??= new Build(this.workspace, options, {
      root,
      isProduction,
      isServer,
      sourceMap,
      hot: false,
    }))
  }

  /** If so, a custom element's styles must be kept from the other plugins, lest they leak into the page. */
  get hasCssPlugin(): boolean {
    return this.plugins.some((name) => CSS_PLUGINS.includes(name))
  }

  /** A config file shows its outputs here. Through the JavaScript API they may come later, and want maps. */
  configure({
    output,
    fs: customFs,
  }: InputOptions & { output?: OutputOptions | OutputOptions[]; fs?: unknown }): void {
    const outputs = [output ?? []].flat()
    this.watchList.excludeOutputs(outputs)
    // One plugin may serve several builds at once, so maps that one of them wanted stay on.
    const isWanted = this.sourceMap || outputs.length === 0 || outputs.some(({ sourcemap }) => sourcemap)
    const sourceMap = this.options.sourceMap ?? isWanted
    if (sourceMap !== this.sourceMap) this.current = undefined
    this.sourceMap = sourceMap
    // memfs's promise API, which Rollup takes, leads to the synchronous one.
    const candidates = [customFs, Object(customFs).fs] as (FileSystem | undefined)[]
    this.workspace.forgetFiles(candidates.find((each) => each?.readFileSync) ?? fs)
  }

  async load(context: PluginContext, id: string, code: string): Promise<LoadedComponent> {
    const { file, query } = splitId(id)
    // Rollup reads every file as UTF-8. These are the traces of one that is not.
    const onDisk = /[\0\uFFFD]/.test(code) ? this.workspace.snapshot.readOrThrow(file) : undefined
    const source = onDisk && (onDisk.invalid || code.includes('\0')) ? onDisk : new SourceFile(file, code)
    return loadComponent(source, query, this.build, resolverOf(context))
  }

  /** Rollup stops at a component's first error, before the styles that were offered to other plugins are compiled. */
  async reportAll(context: PluginContext, diagnostics: Diagnostic[], loaded: LoadedComponent): Promise<void> {
    const failed =
      hasErrors(diagnostics) && !this.hasCssPlugin
        ? await errorsOfOfferedStyles(loaded, this.build, resolverOf(context))
        : []
    for (const output of failed) this.watchList.add(context, output)
    const all = [...diagnostics, ...failed.flatMap((output) => output.diagnostics)]
    report(context, [...new Map(all.map((each) => [headline(each), each])).values()], this.root)
  }

  /** Compiles a module that no main module announced. */
  async prepare(context: PluginContext, id: string, part: Part): Promise<Output> {
    const output = await compilePart(part, this.build, resolverOf(context))
    this.parts.set(id, { ...part, output })
    this.watchList.add(context, output)
    await this.reportAll(context, output.diagnostics, part.loaded)
    return output
  }

  get hasSourceMaps(): boolean {
    return this.sourceMap
  }

  noteWatchMode(isWatching: boolean): void {
    if (isWatching !== this.isWatching) this.current = undefined
    this.isWatching = isWatching
  }

  startRun({ plugins = [], jsx }: Partial<NormalizedInputOptions>): void {
    this.runs++
    this.plugins = plugins.map(({ name }) => name)
    this.parsesJsx = Boolean(jsx)
  }

  noteChange(file: string, isDeleted: boolean): void {
    if (isDeleted) this.workspace.forget(file)
    if (this.isDevServer) this.workspace.endRun('if due')
  }

  endRun(save: 'now' | 'if due'): void {
    this.runs = Math.max(0, this.runs - 1)
    if (this.runs > 0) return
    this.parts.clear()
    this.workspace.endRun(save)
  }
}

/** `BUILD` often names a format, such as `umd`, which says nothing of the mode. */
function isProductionByEnvironment(): boolean | undefined {
  const { NODE_ENV, BUILD = '' } = process.env
  if (NODE_ENV === 'production' || BUILD === 'production') return true
  return NODE_ENV || /^dev(elopment)?$/.test(BUILD) ? false : undefined
}

export function resolverOf(context: PluginContext): Resolve {
  return async (specifier, importer) => {
    const resolved = await context.resolve(specifier, importer)
    // An alias makes a package external before anything has looked for the file.
    return resolved && path.isAbsolute(resolved.id) ? splitId(resolved.id).file : undefined
  }
}
