import { types } from 'node:util'
import type { Build, Component } from '../../shared/index.js'
import type { Context } from '../state.js'

/**
 * webpack builds 100 modules at a time, in the order that it met them. If all of those wait for the worker, it is
 * idle though it has other work. So a module that waits gives up its place, as one does in `this.importModule`.
 */
export async function withoutHoldingSlot(
  context: Context,
  work: ReturnType<Build['component']>,
): Promise<Component> {
  // Neither webpack 4 nor Rspack has this queue.
  const queue = context._compilation?.buildQueue
  if (!queue || !types.isPromise(work)) return work
  queue.increaseParallelism()
  return Promise.resolve(work).finally(() => queue.decreaseParallelism())
}
