import type { ChildNode } from 'postcss'
import type { Sheet } from '../../../shared/index.js'
import { modulesOf, runsWith, type StyledModule, type Styles } from '../import-order.js'
import type { Chunk } from './chunk-graph.js'

/** If shared sheets need more imports than this, they become one file, with the sheets that lie between them. */
const MAX_IMPORTS = 500

/** The sheets of one CSS file. They are neighbours in the order of `css: 'extract'`. */
export interface Group {
  sheets: Sheet[]
  /** The chunks that need them. */
  users: Chunk[]
}

/** How a chunk came to a module: it has its code, it imported it for its styles, or it only passed it in a barrel. */
type Use = 'own' | 'bare' | 'unused'

/** Cuts the list of sheets wherever their users change. `themed` has the chunks that import a sheet for its own sake. */
export function groupSheets(styles: Styles, chunks: Chunk[]): { groups: Group[]; themed: Set<Chunk> } {
  const users = new Map(Array.from(styles.sheets.keys(), (sheet): [Sheet, Set<Chunk>] => [sheet, new Set()]))
  const homes = new Map(chunks.flatMap((chunk) => modulesOf(chunk.info).map((id) => [id, chunk] as const)))
  const starts = startingModules(styles, chunks, homes)
  const themed = new Set<Chunk>()
  const confined = new Map<Sheet, boolean>()
  for (const [chunk, start] of starts) {
    for (const [{ sheet }, use] of modulesRunBy(chunk, start, homes)) {
      if (!sheet || !users.has(sheet)) continue
      if (use === 'unused' && !confined.has(sheet)) confined.set(sheet, isConfined(sheet))
      if (use === 'unused' && confined.get(sheet)) continue
      users.get(sheet)!.add(chunk)
      if (use === 'bare') themed.add(chunk)
    }
  }
  const groups = [...users].flatMap(([sheet, set]) =>
    set.size > 0 ? { sheets: [sheet], users: [...set] } : [],
  )
  return { groups: joinScattered(groups, chunks), themed }
}

/** The modules that each chunk stands for: those whose code it has, and its entries, which may have none. */
function startingModules(
  { modules }: Styles,
  chunks: Chunk[],
  homes: Map<string, Chunk>,
): Map<Chunk, StyledModule[]> {
  const starts = new Map(chunks.map((chunk): [Chunk, StyledModule[]] => [chunk, []]))
  const add = (chunk?: Chunk, module?: StyledModule): void =>
    void (chunk && module && starts.get(chunk)!.push(module))
  for (const module of modules.values()) {
    const home = homes.get(module.keptAs!)
    add(home, module)
    // A lazy style sheet may have been inlined, or have no chunk at all.
    for (const lazy of module.lazyImports) if (!lazy.keptAs) add(homes.get(lazy.id) ?? home, lazy)
  }
  for (const chunk of chunks) {
    const { facadeModuleId, isEntry, isDynamicEntry } = chunk.info
    const facade = isEntry || isDynamicEntry ? modules.get(facadeModuleId!) : undefined
    if (!facade?.keptAs || facade.kind === 'other') add(chunk, facade)
  }
  return starts
}

/** A style leaves no code, so the bundler links no chunk to it. This follows the sources' imports instead. */
function modulesRunBy(
  chunk: Chunk,
  start: StyledModule[],
  homes: Map<string, Chunk>,
): Map<StyledModule, Use> {
  const found = new Map<StyledModule, Use>()
  const names = new Set([...chunk.loads].flatMap(({ info }) => [info.fileName, ...info.imports]))

  function visit(module: StyledModule, use: Use): void {
    if (found.has(module) && (found.get(module) !== 'unused' || use === 'unused')) return
    found.set(module, use)
    for (const imported of module.imports) {
      const home = homes.get(imported.keptAs!)
      if (home === chunk || !(home || runsWith(module, imported))) continue
      if (module.bareImports.has(imported)) visit(imported, use === 'unused' ? use : 'bare')
      else if (imported.kind === 'component') {
        // A component's styles go where its code is.
        if (!home) visit(imported, 'unused')
      } else if (
        !home ||
        (runsWith(module, imported) && (imported.reExports || !names.has(home.info.fileName)))
      ) {
        visit(imported, use)
      }
    }
  }

  for (const module of start) visit(module, 'own')
  return found
}

/** Whether a sheet can only style the elements of its own component. */
function isConfined({ code, remoteImports }: Sheet): boolean {
  const { parse } = require('postcss') as typeof import('postcss')
  const isScoped = (node: ChildNode): boolean => {
    if (node.type === 'rule') return node.selectors.every((selector) => selector.includes('[data-v-'))
    if (node.type !== 'atrule') return true
    return /^(media|supports|container)$/.test(node.name) && Boolean(node.nodes?.every(isScoped))
  }
  return (
    remoteImports.length === 0 &&
    code.includes('[data-v-') &&
    parse(code, { map: { prev: false } }).nodes.every(isScoped)
  )
}

/**
 * Every page that imports a barrel needs the global rules of its unused components. Where those alternate with
 * the used ones, the imports would grow as pages times components.
 */
function joinScattered(single: Group[], chunks: Chunk[]): Group[] {
  const numbers = new Map(chunks.map((chunk, number) => [chunk, number]))
  const keyOf = ({ users }: Group): string => users.map((chunk) => numbers.get(chunk)).join()
  const groups: Group[] = []
  const places = new Map<string, number[]>()
  let lastKey
  for (const group of single) {
    const key = keyOf(group)
    if (key === lastKey) groups.at(-1)!.sheets.push(...group.sheets)
    else places.set(key, [...(places.get(key) ?? []), groups.push(group) - 1])
    lastKey = key
  }
  const joined = new Set<number>()
  for (const list of places.values()) {
    const { length } = groups[list[0]].users
    if (length === 1 || length * (list.length - 1) <= MAX_IMPORTS) continue
    for (let place = list[0] + 1; place <= list.at(-1)!; place++) joined.add(place)
  }
  const result: Group[][] = []
  groups.forEach((group, place) => (joined.has(place) ? result.at(-1)!.push(group) : result.push([group])))
  return result.map((parts) => ({
    sheets: parts.flatMap(({ sheets }) => sheets),
    users: [...new Set(parts.flatMap(({ users }) => users))],
  }))
}
