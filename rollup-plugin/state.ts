import fs from 'node:fs'
import path from 'node:path'
import type { InputOptions, NormalizedInputOptions, OutputOptions, Plugin, PluginContext } from 'rollup'
import {
  asPluginLog,
  type Build,
  type Component,
  type Diagnostic,
  type FileSystem,
  formatDiagnostic,
  isSystemFailure,
  openProject,
  type Options,
  type Output,
  type Project,
  type Resolve,
  TerminalLog,
} from '../shared/index.js'
import { splitId } from './modules/ids.js'
import type { Part } from './modules/parts.js'
import { WatchList } from './tools/rollup-watcher.js'

interface Host extends Pick<Options, 'isProduction' | 'sourceMap' | 'preprocessOptions'> {
  root: string
  /** Vite's way to print. */
  logger?: { info(text: string): void }
  isDevServer: boolean
}

/** The state of one plugin instance. */
export class RollupState {
  root!: string
  project!: Project
  watchList!: WatchList
  log!: TerminalLog
  private logger?: Host['logger']
  /** Vite's dev server never ends its run, and asks for each module when a page needs it. */
  isDevServer = false
  /** Stands for this run, as the key of what may be kept only that long. */
  run = {}
  /** The block modules of this run, by id, from when their main module is made. */
  readonly parts = new Map<string, Part>()
  parsesJsx = false
  /** What Vite or the environment says. Where neither they nor the options do, only a watch is for development. */
  private askedForProduction?: boolean
  private isWatching = false
  hasSourceMaps = false
  private plugins: readonly Plugin[] = []
  private runs = 0
  private current?: Build
  private hostOptions: Options = {}

  constructor(readonly options: Options) {
    this.adopt({ root: '.', isProduction: isProductionByEnvironment(), isDevServer: false })
  }

  /** Takes what the host says, where the options do not. */
  adopt(host: Host): void {
    const { root = host.root, sfcCompiler } = this.options
    this.root = path.resolve(root)
    this.project = openProject(this.root, fs, { sfcCompiler, canWait: !host.isDevServer })
    this.watchList = new WatchList(this.project, host.isDevServer)
    this.askedForProduction = host.isProduction
    this.logger = host.logger
    this.log = new TerminalLog(host.isDevServer)
    this.isDevServer = host.isDevServer
    this.hostOptions = { preprocessOptions: host.preprocessOptions }
    this.hasSourceMaps = Boolean(host.sourceMap)
    this.current = undefined
  }

  get isVite(): boolean {
    return this.logger !== undefined
  }

  get build(): Build {
    const mode = { isProduction: this.askedForProduction ?? !this.isWatching, sourceMap: this.hasSourceMaps }
    return (this.current ??= this.project.build({ ...this.hostOptions, ...this.options }, mode))
  }

  /** A config file shows its outputs here. Through the JavaScript API they may come later, and want maps. */
  configure({
    output,
    fs: customFs,
  }: InputOptions & { output?: OutputOptions | OutputOptions[]; fs?: unknown }): void {
    const outputs = [output ?? []].flat()
    this.watchList.excludeOutputs(outputs)
    // One plugin may serve several builds at once, so maps that one of them wanted stay on.
    const isWanted = this.hasSourceMaps || outputs.length === 0 || outputs.some(({ sourcemap }) => sourcemap)
    const sourceMap = this.options.sourceMap ?? isWanted
    if (sourceMap !== this.hasSourceMaps) this.current = undefined
    this.hasSourceMaps = sourceMap
    // memfs's promise API, which Rollup takes, leads to the synchronous one.
    const candidates = [customFs, Object(customFs).fs] as (FileSystem | undefined)[]
    this.project.forgetFiles(candidates.find((each) => each?.readFileSync) ?? fs)
  }

  async load(context: PluginContext, id: string, code: string): Promise<Component> {
    const { file, query } = splitId(id)
    const component = await this.build.component(this.project.source(file, code), query, resolverOf(context))
    this.watchList.add(context, component)
    return component
  }

  /** Watches what an output was made from, and reports its diagnostics. An error among them ends the hook. */
  check<T extends Pick<Output, 'diagnostics' | 'dependencies'>>(context: PluginContext, output: T): T {
    this.watchList.add(context, output)
    this.report(context, output.diagnostics)
    return output
  }

  /** Rollup stops at the first error, so that one carries them all. */
  report(context: PluginContext, diagnostics: readonly Diagnostic[]): void {
    this.log.print(diagnostics, this.writerFor(context))
    for (const each of diagnostics)
      if (each.severity === 'warning') context.warn(asPluginLog(each, this.root))
    const errors = diagnostics.filter(({ severity }) => severity === 'error')
    if (errors.length === 0) return
    const log = asPluginLog(errors[0], this.root)
    if (errors.length > 1) log.message = errors.map(formatDiagnostic).join('\n\n')
    context.error(Object.assign(new Error(), log, { stack: '' }))
  }

  /** Plugins have had `info` since Rollup 3.25. Through the JavaScript API, it prints the message and no frame. */
  writerFor(context: PluginContext): (message: string, diagnostic?: Diagnostic) => void {
    return (message, diagnostic) => {
      if (this.logger) this.logger.info(`[sfcloom] ${message}`)
      else if (context.info)
        context.info({ ...(diagnostic && asPluginLog(diagnostic, this.root)), message, frame: undefined })
      else console.error(`[sfcloom] ${message}`)
    }
  }

  /** For the few plugins that have a file in tools/. */
  pluginNamed(name: string): Plugin | undefined {
    return this.plugins.find((plugin) => plugin.name === name)
  }

  noteWatchMode(isWatching: boolean): void {
    if (isWatching !== this.isWatching) this.current = undefined
    this.isWatching = isWatching
  }

  startRun({ plugins = [], jsx }: Partial<NormalizedInputOptions>): void {
    this.runs++
    this.run = {}
    this.plugins = plugins
    this.parsesJsx = Boolean(jsx)
  }

  noteChange(file: string, isDeleted: boolean): void {
    if (isDeleted) this.project.forget(file)
    if (this.isDevServer) this.project.endRun('if due')
  }

  endRun(save: 'now' | 'if due'): void {
    this.runs = Math.max(0, this.runs - 1)
    if (this.runs > 0) return
    this.parts.clear()
    this.project.endRun(save)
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
