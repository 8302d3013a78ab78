import type { Result } from '../cache/cache-file.js'
import { optionsAsData } from '../cache/cache-key.js'
import type { ResultStore } from '../cache/result-store.js'
import type { CompileTask } from '../compile/compile-task.js'
import { Report } from '../messages/report.js'
import { levelsOf } from '../options/interpret.js'
import type { Options } from '../options/types.js'
import type { FileSnapshot } from '../project/file-snapshot.js'
import type { Resolve, Settings } from '../project/host.js'
import { InputRecorder, type Predicates } from '../project/input-recorder.js'
import { type Awaitable, runSteps, type Steps, wait } from '../project/steps.js'
import { relativePath } from '../source/paths.js'
import type { Workspace } from './workspace.js'

interface Cacheable<T> {
  file: string
  /** Which of the file's results this is. */
  part: string
  hash: string
  run(task: CompileTask): Awaitable<T>
  /** Has the worker thread do it, if that will. */
  delegate?(): Promise<Result | undefined> | undefined
}

/** One set of options and settings in a workspace. It starts tasks with them, and runs none twice. */
export class TaskRunner {
  /** Chosen anew in each run, since package.json has a part in the choice. */
  private readonly stores = new WeakMap<FileSnapshot, ResultStore>()
  private knownData?: Options | false
  private readonly running = new Map<string, Awaitable<Result>>()
  /** A failure lasts for one run, so that each module of a broken component does not compile it again. */
  private readonly failures = new WeakMap<FileSnapshot, Map<string, Result>>()

  constructor(
    readonly workspace: Workspace,
    readonly options: Options,
    readonly settings: Settings,
  ) {}

  private get store(): ResultStore {
    const { workspace, stores } = this
    if (!stores.has(workspace.snapshot))
      stores.set(workspace.snapshot, workspace.storeFor(this.options, this.settings))
    return stores.get(workspace.snapshot)!
  }

  /** The options for the worker thread, if it can have them. */
  get optionsAsData(): Options | false {
    return (this.knownData ??= optionsAsData(this.options) ?? false)
  }

  /** No result is known, from this process or from the cache on disk. */
  get isCold(): boolean {
    return this.store.isEmpty
  }

  withSourceMaps(): TaskRunner {
    return new TaskRunner(this.workspace, this.options, { ...this.settings, sourceMap: true })
  }

  cached<T>(work: Cacheable<T>, resolve?: Resolve): Awaitable<Result<T>> {
    return runSteps(this.findOrRun(work, resolve))
  }

  startTask(resolve?: Resolve): CompileTask {
    const { options, settings, workspace } = this
    const { vue, ownPackage, importedTypes } = workspace
    const report = new Report(settings.root, levelsOf(options))
    const inputs = this.recorder(resolve, report)
    return { options, settings, vue, ownPackage, importedTypes, inputs, report }
  }

  private *findOrRun<T>(work: Cacheable<T>, resolve?: Resolve): Steps<Result<T>> {
    const file = relativePath(this.settings.root, work.file)
    const key = `${file}\0${work.part}\0${work.hash}`
    const failure = this.failures.get(this.workspace.snapshot)?.get(key)
    if (failure) return failure as Result<T>
    const known = this.store.get<T>(file, work.part)
    if (known?.hash === work.hash && (yield* this.recorder(resolve).stillHolds(known.inputs))) return known

    const running = this.running.get(key) ?? runSteps(this.runAndStore(key, work, resolve))
    this.running.set(key, running)
    try {
      return (yield* wait(running)) as Result<T>
    } finally {
      this.running.delete(key)
    }
  }

  private *runAndStore<T>(key: string, work: Cacheable<T>, resolve?: Resolve): Steps<Result<T>> {
    let result = yield* this.fromWorker(work, resolve)
    if (!result) {
      const { snapshot } = this.workspace
      const task = this.startTask(resolve)
      const value = yield* wait(work.run(task))
      result = { hash: work.hash, inputs: task.inputs.toRecord(), value }
      if (task.report.failed) {
        this.failures.set(snapshot, (this.failures.get(snapshot) ?? new Map()).set(key, result))
        return result
      }
    }
    this.store.set(relativePath(this.settings.root, work.file), work.part, result)
    return result
  }

  private *fromWorker<T>(work: Cacheable<T>, resolve?: Resolve): Steps<Result<T> | undefined> {
    const asked = work.delegate?.()
    if (!asked) return undefined
    const result = yield* wait(asked)
    const holds = result !== undefined && (yield* this.recorder(resolve).stillHolds(result.inputs))
    this.workspace.worker?.noteOutcome(holds)
    return holds ? (result as Result<T>) : undefined
  }

  private recorder(resolve?: Resolve, report?: Report): InputRecorder {
    const predicates = this.options.compilerOptions as Predicates
    return new InputRecorder(this.workspace.snapshot, resolve, predicates, report)
  }
}
