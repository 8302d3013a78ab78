import fs from 'node:fs'
import { availableParallelism } from 'node:os'
import { debuglog } from 'node:util'
import type { Worker } from 'node:worker_threads'
import type { Result } from '../../cache/cache-file.js'
import type { Settings } from '../../project/host.js'
import type { Options } from '../../options/types.js'
import { isLargeProject, LARGE_PROJECT } from './large-project.js'

export interface WorkerJob {
  file: string
  text: string
  hash: string
  /** As `optionsAsData` gives them. */
  options: Options
  settings: Settings
  compilerFile: string
}

/** Less than the main thread has, so that nothing compiles here that would overflow there. */
const STACK_MEGABYTES = 1
const TOLERATED_REFUSALS = 15

/** A script may run a hundred small builds in one large project. They must not start a worker each. */
let mayGuess = true

/**
 * Compiles the components of a large, cold build beside the bundler. A result from here is like one from the cache:
 * it counts only if all that it read is the same for the bundler.
 */
export class CompileWorker {
  /** The worker answers in the order that it was asked. */
  private readonly waiting: ((result?: Result) => void)[] = []
  private thread?: Worker
  private isDecided = false
  private accepted = 0
  private refused = 0

  /** Decides at the first component that must be compiled, and for good. */
  isRunningFor(file: string, { worker }: Options, root: string, isCold: boolean): boolean {
    if (worker === false) return false
    if (!this.isDecided) {
      this.isDecided = true
      if (worker || (isCold && mayGuess && availableParallelism() > 1 && isLargeProject(root, file)))
        this.start()
    }
    return this.thread !== undefined
  }

  /** Gives nothing for a job that the caller must do itself. */
  compile(job: WorkerJob): Promise<Result | undefined> {
    this.thread!.postMessage(job)
    // Only an open question keeps the process alive.
    this.thread!.ref()
    return new Promise((resolve) => this.waiting.push(resolve))
  }

  /** In a project that leans on what the worker does not know, such as aliases, it would only double the work. */
  noteOutcome(wasOfUse: boolean): void {
    if (wasOfUse) this.accepted++
    else if (++this.refused > TOLERATED_REFUSALS + this.accepted / 3) this.stop()
  }

  /** The worker holds the files as they were in this run, and memory that the bundler is about to need. */
  stop(): void {
    if (!this.thread) return
    debuglog('sfcloom')('a worker thread compiled %d components', this.accepted)
    void this.thread.terminate()
    this.thread = undefined
    mayGuess = this.accepted >= LARGE_PROJECT
    for (const giveUp of this.waiting.splice(0)) giveUp()
  }

  private start(): void {
    const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads')
    mayGuess = false
    try {
      if (hasLimitedAddressSpace()) return
      this.thread = new Worker(require.resolve('./worker-thread.js'), {
        env: { ...process.env },
        resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      })
    } catch {
      // Node's permission model may forbid threads, or a look at the limits.
      return
    }
    this.thread.on('message', (result?: Result) => {
      this.waiting.shift()?.(result)
      if (this.waiting.length === 0) this.thread?.unref()
    })
    for (const event of ['error', 'exit']) this.thread.on(event, () => this.stop())
  }
}

/** A thread reserves hundreds of megabytes of addresses. If `ulimit` refuses them, V8 ends the whole process. */
function hasLimitedAddressSpace(): boolean {
  const limits = process.platform === 'linux' ? fs.readFileSync('/proc/self/limits', 'utf8') : ''
  return /^Max (address space|data size) +\d/m.test(limits)
}
