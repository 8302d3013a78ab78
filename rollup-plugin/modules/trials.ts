// Rollup does not say which plugin took a module, or how. So the plugins are given one, and the result is looked at.
import type { PluginContext } from 'rollup'
import type { RollupState } from '../state.js'
import { idOf, type Part } from './parts.js'

/** What the module of a part that is on trial carries in `meta.vueTrial`. */
export interface TrialMeta {
  isTaken?: boolean
  /** What the plugins made of a sample. */
  code?: string
}

async function loadOnTrial(context: PluginContext, part: Part, state: RollupState): Promise<TrialMeta> {
  const id = idOf(part)
  state.parts.set(id, { ...part, isOnTrial: true })
  return (await context.load({ id })).meta.vueTrial ?? {}
}

/** Offers a style. If no plugin takes it, its module is empty. */
export async function isTaken(context: PluginContext, part: Part, state: RollupState): Promise<boolean> {
  return Boolean((await loadOnTrial(context, part, state)).isTaken)
}

/** What the plugins make of `code`, in the place of this part's. Nothing imports the module. */
export async function trySample(
  context: PluginContext,
  code: string,
  { block, lang }: Part,
  state: RollupState,
): Promise<string> {
  const sample: Part = { block, lang, flag: 'sample', output: { code, diagnostics: [] } }
  return (await loadOnTrial(context, sample, state)).code ?? code
}

/** For the wording of errors alone, since a plugin may keep what it makes of the sample. */
export async function hasPluginFor(context: PluginContext, part: Part, state: RollupState): Promise<boolean> {
  return state.isVite || (await trySample(context, '\n', part, state)) !== '\n'
}
