import type { ModuleInfo, PluginContext, RenderedChunk } from 'rollup'
import type { Sheet } from '../../shared/index.js'
import { readBlockId, splitId } from '../modules/ids.js'
import type { ImportsMeta } from './bare-imports.js'
import { inEntryOrder } from './entry-order.js'
import type { StyleMeta } from './take-style.js'

/** A module, as far as styles go. Plain data, since each question to Rolldown is a call into native code. */
export interface StyledModule {
  id: string
  imports: StyledModule[]
  lazyImports: StyledModule[]
  /** The `imports` that the module takes no binding from. */
  bareImports: Set<StyledModule>
  kind: 'component' | 'block' | 'other'
  reExports: boolean
  /** The module with its code, if the output has any: itself, or a component's script. */
  keptAs?: string
  /** Whether it runs whenever its importer does. */
  hasEffects: boolean
  /** The module's CSS. It is one object for all the modules that hold the same CSS of one file. */
  sheet?: Sheet
}

export interface Styles {
  modules: Map<string, StyledModule>
  /** The sheets, each with its source file, in the order in which their modules would run. */
  sheets: Map<Sheet, string>
}

/** Rollup 2 has no `moduleIds`. */
export const modulesOf = (chunk: RenderedChunk): string[] => chunk.moduleIds ?? Object.keys(chunk.modules)

export const runsWith = (importer: StyledModule, module: StyledModule): boolean =>
  module.hasEffects || importer.bareImports.has(module)

/** The styles for one value of `css`. `kept` has the modules that are in some chunk. */
export function stylesInImportOrder(context: PluginContext, kept: Set<string>, css: string): Styles {
  const infos = [...context.getModuleIds()].flatMap((id) => context.getModuleInfo(id) ?? [])
  const modules = readModules(infos, kept, css)
  const roots = [
    ...inEntryOrder(infos.filter((info) => info.isEntry)),
    ...inEntryOrder(infos.filter((info) => info.implicitlyLoadedAfterOneOf?.length)),
  ].map(({ id }) => modules.get(id)!)
  const sheets = new Map<Sheet, string>()
  const visited = new Map<StyledModule, boolean>()

  function visit(module: StyledModule, isRunByImporter: boolean): void {
    const runs = isRunByImporter || module.keptAs !== undefined
    if (visited.get(module) === true || (visited.has(module) && !runs)) return
    visited.set(module, runs)
    for (const imported of module.imports) visit(imported, runs && runsWith(module, imported))
    if (!runs) return
    roots.push(...module.lazyImports)
    if (module.sheet) sheets.set(module.sheet, splitId(module.id).file)
  }

  for (const root of roots) visit(root, true)
  return { modules, sheets }
}

function readModules(infos: ModuleInfo[], kept: Set<string>, css: string): Map<string, StyledModule> {
  const modules = new Map<string, StyledModule>()
  const distinct = new Map<string, Sheet>()
  for (const { id, meta, moduleSideEffects } of infos) {
    const style = meta.vueStyle as StyleMeta | undefined
    const kind = meta.vue?.id ? 'component' : meta.vue?.block || style ? 'block' : 'other'
    const sheet = style?.css === css ? style.sheet : undefined
    // A `src` file is one module for each place that it has among a component's styles.
    const key =
      sheet && readBlockId(id)?.has('src')
        ? [splitId(id).file, sheet.remoteImports, sheet.code].join('\0')
        : id
    if (sheet && !distinct.has(key)) distinct.set(key, sheet)
    modules.set(id, {
      id,
      imports: [],
      lazyImports: [],
      bareImports: new Set(),
      kind,
      reExports: Boolean((meta.vueImports as ImportsMeta | undefined)?.reExports),
      keptAs: kept.has(id) && !style ? id : undefined,
      hasEffects: kind === 'block' || moduleSideEffects !== false,
      sheet: distinct.get(key),
    })
  }
  const named = (ids: readonly string[] = []): StyledModule[] => ids.flatMap((id) => modules.get(id) ?? [])
  for (const { id, meta, importedIds, dynamicallyImportedIds } of infos) {
    const module = modules.get(id)!
    module.imports = named(importedIds)
    module.lazyImports = named(dynamicallyImportedIds)
    module.bareImports = new Set(named((meta.vueImports as ImportsMeta | undefined)?.bare))
    if (module.kind === 'component')
      module.keptAs ??= importedIds.find((each) => kept.has(each) && each.includes('?vue&type=script'))
  }
  markBarrelsInUse([...modules.values()])
  return modules
}

/** `sideEffects` in package.json lets the bundler skip a barrel, but the components that it hands on need its styles. */
function markBarrelsInUse(modules: StyledModule[]): void {
  const inUse = new Set(modules.filter(({ kind, keptAs }) => kind === 'component' && keptAs))
  const barrels = modules.filter(({ kind, reExports }) => kind === 'other' && reExports)
  for (let size; size !== inUse.size;) {
    size = inUse.size
    for (const barrel of barrels) if (barrel.imports.some((each) => inUse.has(each))) inUse.add(barrel)
  }
  for (const barrel of barrels) barrel.hasEffects ||= inUse.has(barrel)
}
