import type { Result } from '../cache/cache-file.js'
import type { ResultStore } from '../cache/result-store.js'
import { Report } from '../diagnostics/report.js'
import type { Resolve, Settings } from '../host.js'
import type { Options } from '../options/types.js'
import { InputRecorder, type Predicates } from '../project/input-recorder.js'
import { relativePath } from '../project/paths.js'
import type { CompileTask } from './compile-task.js'
import type { Workspace } from './workspace.js'

interface Cacheable<T> {
  file: string
  /** Which of the file's results this is. */
  part: string
  hash: string
  run(task: CompileTask): T | Promise<T>
}

/** One set of options and settings in a workspace. It starts tasks with them, and runs none twice. */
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

  /** For placing another tool's error, when the bundler itself wanted no maps. */
  withSourceMaps(): Build {
    return new Build(this.workspace, this.options, { ...this.settings, sourceMap: true })
  }

  async cached<T>(work: Cacheable<T>, resolve?: Resolve): Promise<Result<T>> {
    const file = relativePath(this.settings.root, work.file)
    const known = this.store.get<T>(file, work.part)
    if (known?.hash === work.hash && (await this.recorder(resolve).stillHolds(known.inputs))) return known

    const key = `${file}\0${work.part}\0${work.hash}`
    let running = this.running.get(key)
    if (!running) {
      running = this.runAndStore(file, work, resolve).finally(() => this.running.delete(key))
      this.running.set(key, running)
    }
    return running as Promise<Result<T>>
  }

  startTask(resolve?: Resolve): CompileTask {
    const { options, settings, workspace } = this
    const { vue, importedTypes } = workspace
    return {
      options,
      settings,
      vue,
      importedTypes,
      inputs: this.recorder(resolve),
      report: new Report(settings.root),
    }
  }

  private async runAndStore<T>(file: string, work: Cacheable<T>, resolve?: Resolve): Promise<Result<T>> {
    const task = this.startTask(resolve)
    const value = await work.run(task)
    const failed = task.report.failed || undefined
    const result = { hash: work.hash, inputs: task.inputs.toRecord(), value, failed }
    this.store.set(file, work.part, result)
    return result
  }

  private recorder(resolve?: Resolve): InputRecorder {
    return new InputRecorder(this.workspace.snapshot, resolve, this.options.compilerOptions as Predicates)
  }
}
