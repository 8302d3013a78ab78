import fs from 'node:fs'
import path from 'node:path'
import type { InputOptions, NormalizedInputOptions, OutputOptions, Plugin, PluginContext } from 'rollup'
import {
  Build,
  type FileSystem,
  isServerBuild,
  isSystemFailure,
  loadComponent,
  type LoadedComponent,
  type Options,
  type Output,
  PostcssRunner,
  type Resolve,
  SourceFile,
  Workspace,
} from '../shared/index.js'
import { report } from './errors/logs.js'
import { splitId } from './modules/ids.js'
import type { Part } from './modules/parts.js'
import { WatchList } from './tools/rollup-watcher.js'

interface Host extends Pick<Options, 'isProduction' | 'sourceMap' | 'preprocessOptions'> {
  root: string
  isVite?: boolean
  isDevServer: boolean
}

/** The state of one plugin instance. */
export class RollupState {
  root!: string
  workspace!: Workspace
  watchList!: WatchList
  isVite = false
  /** Vite's dev server never ends its run, and asks for each module when a page needs it. */
  isDevServer = false
  readonly postcss = new PostcssRunner()
  /** The block modules of this run, by id, from when their main module is made. */
  readonly parts = new Map<string, Part>()
  parsesJsx = false
  /** What the options, Vite or the environment say. Where none does, only a watch is for development. */
  private askedForProduction?: boolean
  private isWatching = false
  private sourceMap = false
  private plugins: readonly Plugin[] = []
  private runs = 0
  private current?: Build
  private hostOptions: Options = {}

  constructor(readonly options: Options) {
    this.adopt({ root: '.', isProduction: isProductionByEnvironment(), isDevServer: false })
  }

  /** Takes what the host says, where the options do not. */
  adopt(host: Host): void {
    const { root = host.root, isProduction = host.isProduction, sfcCompiler } = this.options
    this.root = path.resolve(root)
    this.workspace = new Workspace(this.root, fs, { sfcCompiler, canWait: !host.isDevServer })
    this.watchList = new WatchList(this.workspace, host.isDevServer)
    this.askedForProduction = isProduction
    this.isVite = Boolean(host.isVite)
    this.isDevServer = host.isDevServer
    this.hostOptions = { preprocessOptions: host.preprocessOptions }
    this.sourceMap = Boolean(host.sourceMap)
    this.current = undefined
  }

  get build(): Build {
    if (this.current) return this.current
    const { root, sourceMap } = this
    const options = { ...this.hostOptions, ...this.options }
    const isProduction = this.askedForProduction ?? !this.isWatching
    const isServer = isServerBuild(options, false)
    return (this.current = new Build(this.workspace, options, {
      root,
      isProduction,
      isServer,
      sourceMap,
      hot: false,
    }))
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
    const source = onDisk && (onDisk.isInvalid || code.includes('\0')) ? onDisk : new SourceFile(file, code)
    return loadComponent(source, query, this.build, resolverOf(context))
  }

  /** Watches what an output was made from, and reports its diagnostics. An error among them ends the hook. */
  check<T extends Output>(context: PluginContext, output: T): T {
    this.watchList.add(context, output)
    report(context, output.diagnostics, this.root)
    return output
  }

  /** For the few plugins that have a file in tools/. */
  pluginNamed(name: string): Plugin | undefined {
    return this.plugins.find((plugin) => plugin.name === name)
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
    this.plugins = plugins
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

/** For a request that was found in a module's text, and may be no import at all. */
export async function idOfImport(
  context: PluginContext,
  request: string,
  importer: string,
): Promise<string | undefined> {
  try {
    return (await context.resolve(request, importer))?.id
  } catch (thrown) {
    if (isSystemFailure(thrown)) throw thrown
  }
}
