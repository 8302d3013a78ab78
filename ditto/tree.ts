import { effectScope, shallowRef, watch, type Ref, type WatchOptions } from 'vue'
import { untracked } from './change-sensor.js'
import { endlessUpdates } from './messages.js'
import type { Container, Key } from './values.js'

export type Callback = (node: { ditto: Container; path: Key[]; original: Ref<unknown> }) => void

/** The options of `dittoRef` as the nodes use them, which know nothing of the user's data and metadata types. */
export interface TreeOptions {
  readonly original: Ref<unknown>
  readonly metaKeys?: readonly Key[]
  readonly flush?: WatchOptions['flush']
  readonly onCreated?: Callback
  readonly onChildrenCreated?: Callback
  readonly onUpdated?: Callback
  readonly onChildrenUpdated?: Callback
}

/** A part of the mirror that can fall behind the original. */
export interface Refreshable {
  readonly node: { readonly depth: number; path(): Key[] }
  refresh(): void
}

// The limit that Vue puts on a watcher that triggers itself.
const MAX_ROUNDS = 100

/** What the nodes of one mirror share: the options, the effect scope, and the queue of stale parts. */
export class Tree {
  readonly scope = effectScope()
  readonly metaKeys: ReadonlySet<Key>
  private readonly stale = new Set<Refreshable>()
  private readonly wakeUp = shallowRef<object>()
  private errors: unknown[] = []
  private isRefreshing = false
  private isStarted = false

  constructor(readonly options: TreeOptions) {
    this.metaKeys = new Set(options.metaKeys)
  }

  start(build: () => void): void {
    const { flush = 'pre' } = this.options
    // The watcher is made in the caller's scope. In any other, Vue 3.3 would run it after the component's render.
    const stopWatching = watch(this.wakeUp, () => this.catchUp(), { flush })
    try {
      this.catchUp(build)
    } catch (error) {
      stopWatching()
      this.scope.stop()
      throw error
    }
    this.isStarted = true
  }

  schedule(part: Refreshable): void {
    this.stale.add(part)
    if (!this.isRefreshing) this.wakeUp.value = {}
  }

  /** Runs the user's code. What it throws is kept until the mirror is whole again. */
  attempt(work: () => void): void {
    try {
      work()
    } catch (error) {
      this.errors.push(error)
    }
  }

  /** Throws while `dittoRef` has a caller to throw to. Later it warns, so as not to abort a mutation or a render. */
  reportBadData(message: string): void {
    if (this.isStarted) console.warn(message)
    else throw new Error(message)
  }

  private catchUp(first?: () => void): void {
    this.isRefreshing = true
    this.attempt(() =>
      untracked(() => {
        first?.()
        this.refreshStaleParts()
      }),
    )
    this.isRefreshing = false
    const [firstError, ...others] = this.errors
    if (this.errors.length === 0) return
    this.errors = []
    for (const error of others) console.error(error)
    throw firstError
  }

  private refreshStaleParts(): void {
    for (let round = 0; this.stale.size > 0 && this.scope.active; round++) {
      // Parents go first, so that a callback sees its present path, and none runs for a removed node.
      const parts = [...this.stale].sort((a, b) => a.node.depth - b.node.depth)
      if (round === MAX_ROUNDS) throw new Error(endlessUpdates(parts[0].node.path()))
      this.stale.clear()
      for (const part of parts) this.attempt(() => part.refresh())
    }
  }
}
