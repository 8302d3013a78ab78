import { effect, effectScope, type EffectScope } from 'vue'

/**
 * Tells when what it last read may have changed, and does not read again until it is asked to.
 * Vue's `watch` would not do: it runs in the order of the changes, and a mirror needs parents first.
 */
export class ChangeSensor<T> {
  private scope?: EffectScope
  private rerun?: () => T

  constructor(
    private readonly owner: EffectScope,
    private readonly getter: () => T,
    private readonly onChange: () => void,
  ) {}

  read(): T {
    if (this.rerun) return this.rerun()
    if (!this.owner.active) return this.getter()
    let value!: T
    // The effect gets a scope of its own, since Vue frees a stopped scope, but holds on to a stopped effect.
    this.scope = this.owner.run(effectScope)
    this.rerun = this.scope?.run(() => effect(() => (value = this.getter()), { scheduler: this.onChange }))
    return value
  }

  /** Lets go of the data, until the next `read`. */
  stop(): void {
    this.scope?.stop()
    this.scope = this.rerun = undefined
  }
}

/** Keeps what `work` reads from becoming a dependency of an effect that happens to be running. */
export function untracked(work: () => void): void {
  const scope = effectScope(true)
  try {
    scope.run(() => effect(work, { scheduler() {} }))
  } finally {
    scope.stop()
  }
}
