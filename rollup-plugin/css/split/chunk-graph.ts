import type { RenderedChunk } from 'rollup'

export interface Chunk {
  info: RenderedChunk
  imports: Chunk[]
  lazyImports: Chunk[]
  /** The chunk and all that it imports, but for an entry that every page with this chunk has started from. */
  loads: Set<Chunk>
  /** The lazy chunks that it makes available to a page. Those of a router that an earlier chunk loaded are not among them. */
  opens: Set<Chunk>
}

/** All that `start` leads to, itself included. */
export function reach<T>(start: Iterable<T>, next: (each: T) => Iterable<T>): Set<T> {
  const found = new Set(start)
  for (const each of found) for (const other of next(each)) found.add(other)
  return found
}

export function chunkGraph(infos: RenderedChunk[]): Map<string, Chunk> {
  const chunks = new Map<string, Chunk>(
    infos.map((info) => [
      info.fileName,
      { info, imports: [], lazyImports: [], loads: new Set(), opens: new Set() },
    ]),
  )
  const all = [...chunks.values()]
  const named = (names: string[]): Chunk[] => names.flatMap((name) => chunks.get(name) ?? [])
  for (const chunk of all) {
    chunk.imports = named(chunk.info.imports)
    chunk.lazyImports = named(chunk.info.dynamicImports)
  }
  const entries = all.filter(({ info }) => info.isEntry || info.isImplicitEntry)
  for (const entry of entries) dropImportsOf(entry, entries)
  for (const chunk of all) chunk.loads = reach([chunk], ({ imports }) => imports)
  findOpened(entries)
  return chunks
}

/** A chunk that is only reached through an entry finds the entry's CSS loaded, or on its way. */
function dropImportsOf(entry: Chunk, entries: Chunk[]): void {
  const next = (chunk: Chunk): Chunk[] => [...chunk.imports, ...chunk.lazyImports]
  const importers = [...reach([entry], next)].filter(({ imports }) => imports.includes(entry))
  if (importers.length === 0) return
  const reachedOtherwise = reach(entries, (chunk) => (chunk === entry ? [] : next(chunk)))
  for (const chunk of importers)
    if (!reachedOtherwise.has(chunk)) chunk.imports = chunk.imports.filter((each) => each !== entry)
}

/** Follows each way from an entry through lazy imports, with the chunks that have made theirs available so far. */
function findOpened(entries: Chunk[]): void {
  const alwaysBefore = new Map<Chunk, Chunk[]>()
  const steps = entries.map((entry): [Chunk, Set<Chunk>] => [entry, new Set()])
  for (const [page, beforeThisTime] of steps) {
    const known = alwaysBefore.get(page)
    const before = (known ?? [...beforeThisTime]).filter((each) => beforeThisTime.has(each))
    if (before.length === known?.length) continue
    alwaysBefore.set(page, before)
    const openers = [...page.loads].filter((each) => each.lazyImports.length > 0 && !before.includes(each))
    const after = new Set([...before, ...openers])
    for (const opener of openers) {
      for (const lazy of opener.lazyImports) steps.push([lazy, after])
      for (const chunk of page.loads)
        if (chunk.loads.has(opener)) for (const lazy of opener.lazyImports) chunk.opens.add(lazy)
    }
  }
}
