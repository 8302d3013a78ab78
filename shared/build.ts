import type { Result, ResultStore } from './cache/result-store.js'
import type { Compilation } from './compilation.js'
import { type Component, hasScopedStyle } from './component.js'
import { type Diagnostic, Report } from './diagnostics.js'
import type { Resolve, Settings } from './host.js'
import { type Dependencies, dependenciesOf, Inputs, stillHolds, type World } from './inputs.js'
import { isCustomElement } from './options/meaning.js'
import type { Options } from './options/types.js'
import { relativePath } from './paths.js'
import type { SourceFile } from './source-file.js'
import { FILE_START, type SourceMap } from './source-maps.js'
import type { Workspace } from './workspace.js'

/** What a host gets for a module. It registers the dependencies and reports the diagnostics. */
export interface Output {
  code: string
  map?: SourceMap
  diagnostics: Diagnostic[]
  dependencies?: Dependencies
}

export interface Loaded {
  component: Component
  source: SourceFile
  /** The query that the `.vue` file was imported with. */
  query: string
  dependencies: Dependencies
}

export interface Job<T> {
  file: string
  /** Which of the file's results this is. */
  part: string
  hash: string
  run(compilation: Compilation): T | Promise<T>
}

const resolveNothing: Resolve = async () => undefined

/** Compiles with one set of options and settings, and does nothing twice. */
export class Build {
  private readonly store: ResultStore
  private readonly running = new Map<string, Promise<Result>>()

  constructor(
    readonly workspace: Workspace,
    readonly options: Options,
    readonly settings: Settings,
  ) {
    this.store = workspace.storeFor(options, settings)
  }

  /** Any module of a component may ask, in any order: the first pays. */
  async load(source: SourceFile, query: string, resolve: Resolve): Promise<Loaded> {
    const hash = `${source.hash} ${isCustomElement(this.options, source.path)}`
    const run = (compilation: Compilation): Promise<Component> => {
      // A build that the cache serves whole never loads the compiling code.
      const { compileComponent } =
        require('./compile-component.js') as typeof import('./compile-component.js')
      return compileComponent(source, compilation)
    }
    const { value, inputs } = await this.cached({ file: source.path, part: query, hash, run }, resolve)
    return { component: value, source, query, dependencies: dependenciesOf(inputs, this.workspace.disk) }
  }

  /** For placing another tool's error, when the bundler itself wanted no maps. */
  withSourceMaps(): Build {
    return new Build(this.workspace, this.options, { ...this.settings, sourceMap: true })
  }

  /** The component's own diagnostics, and what only shows beside the other components. */
  diagnose({ component, source }: Loaded): Diagnostic[] {
    const { scopeIds, root } = this.workspace
    const file = relativePath(root, source.path)
    if (!hasScopedStyle(component)) scopeIds.release(file)
    const other = hasScopedStyle(component) && scopeIds.claim(component.id, file)
    if (!other) return component.diagnostics
    const report = new Report(root)
    const message =
      `This component has the same scope id as ${other} (data-v-${component.id}), so the scoped styles of each ` +
      'reach the other. Rename one, or move the root (`context` in webpack, `root` in Rollup) above both.'
    report.add(
      'warning',
      message,
      source,
      component.styles.find((style) => style.scoped)?.start ?? FILE_START,
    )
    return [...component.diagnostics, ...report.diagnostics]
  }

  async cached<T>(job: Job<T>, resolve: Resolve = resolveNothing): Promise<Result<T>> {
    const file = relativePath(this.settings.root, job.file)
    const known = this.store.get<T>(file, job.part)
    if (known?.hash === job.hash && (await stillHolds(known.inputs, this.world(resolve)))) return known

    const key = `${file}\0${job.part}\0${job.hash}`
    let running = this.running.get(key)
    if (!running) {
      running = this.runAndStore(file, job, resolve).finally(() => this.running.delete(key))
      this.running.set(key, running)
    }
    return running as Promise<Result<T>>
  }

  startCompilation(resolve: Resolve = resolveNothing): Compilation {
    const { options, settings, workspace } = this
    const { vue, importedTypes } = workspace
    const inputs = new Inputs(this.world(resolve))
    return { options, settings, vue, importedTypes, inputs, report: new Report(settings.root) }
  }

  private async runAndStore<T>(file: string, job: Job<T>, resolve: Resolve): Promise<Result<T>> {
    const compilation = this.startCompilation(resolve)
    const value = await job.run(compilation)
    const failed = compilation.report.failed || undefined
    const result = { hash: job.hash, inputs: compilation.inputs.toRecord(), value, failed }
    this.store.set(file, job.part, result)
    return result
  }

  private world(resolve: Resolve): World {
    const predicates = (this.options.compilerOptions ?? {}) as Record<string, (tag: string) => unknown>
    const ask = (predicate: string, tag: string): boolean => Boolean(predicates[predicate](tag))
    return { root: this.settings.root, disk: this.workspace.disk, resolve, ask }
  }
}
