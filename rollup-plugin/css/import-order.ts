import type { PluginContext } from 'rollup'
import { inEntryOrder } from './entry-order.js'
import type { Sheet } from '../../shared/index.js'
import type { StyleMeta } from './take-style.js'

/** The styles for one value of `css`, by id, in the order in which their modules would run. */
export function sheetsInImportOrder(
  context: PluginContext,
  kept: Set<string>,
  css: string,
): Map<string, Sheet> {
  const sheets = new Map<string, Sheet>()
  const visited = new Map<string, boolean>()
  const infos = Array.from(context.getModuleIds(), (id) => context.getModuleInfo(id)!)
  const roots = [
    ...inEntryOrder(infos.filter((info) => info?.isEntry)),
    ...inEntryOrder(infos.filter((info) => info?.implicitlyLoadedAfterOneOf?.length)),
  ].map(({ id }) => id)

  /** A module runs if some of its code was kept, or if one that runs imports it for its side effects. */
  function visit(id: string, isImporterRun: boolean, isRoot = false): void {
    const info = context.getModuleInfo(id)
    if (!info) return
    const isBlock = Boolean(info.meta.vue?.block || info.meta.vueStyle)
    const hasKeptScript =
      info.meta.vue?.id &&
      info.importedIds.some((each) => kept.has(each) && each.includes('?vue&type=script'))
    const runs =
      isRoot ||
      kept.has(id) ||
      hasKeptScript ||
      (isImporterRun && (isBlock || info.moduleSideEffects !== false))
    if (visited.get(id) === true || (visited.has(id) && !runs)) return
    visited.set(id, runs)
    for (const imported of info.importedIds) visit(imported, runs)
    if (!runs) return
    roots.push(...info.dynamicallyImportedIds)
    const style = info.meta.vueStyle as StyleMeta | undefined
    if (style?.sheet && style.css === css) sheets.set(id, style.sheet)
  }

  for (const id of roots) visit(id, true, true)
  return sheets
}
