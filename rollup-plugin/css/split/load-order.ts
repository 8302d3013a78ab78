import { type Chunk, reach } from './chunk-graph.js'
import type { Group } from './group-sheets.js'

const ascending = (files: Iterable<number>): number[] => [...files].sort((a, b) => a - b)

/**
 * Makes every page load its CSS files in the order of `css: 'extract'`, whatever the order of its chunks.
 * A file goes by its place in that order. A browser applies it where it is first imported.
 */
export class LoadOrder {
  private readonly own = new Map<Chunk, number[]>()
  private readonly early = new Map<Chunk, number[]>()
  private readonly loaded = new Map<Chunk, number[]>()

  constructor(groups: Group[], chunks: Chunk[]) {
    for (const chunk of chunks) this.own.set(chunk, [])
    groups.forEach(({ users }, file) => users.forEach((chunk) => this.own.get(chunk)!.push(file)))
    const filesOf = (some: Iterable<Chunk>): number[] => [...some].flatMap((each) => this.own.get(each)!)
    for (const chunk of chunks) {
      // A lazy chunk's file would come too late for the rules here that must override it.
      const last = filesOf(chunk.loads).reduce((a, b) => Math.max(a, b), -1)
      const later = new Set([...reach(chunk.opens, ({ opens }) => opens)].flatMap(({ loads }) => [...loads]))
      this.early.set(
        chunk,
        filesOf(later).filter((file) => file < last),
      )
    }
    for (const chunk of chunks) {
      const early = [...chunk.loads].flatMap((each) => this.early.get(each)!)
      this.loaded.set(chunk, ascending(new Set([...filesOf(chunk.loads), ...early])))
    }
  }

  /** The files that `chunk` imports before each of its `imports`, and then those after the last. */
  importsOf(chunk: Chunk, imports: Chunk[]): number[][] {
    const waiting = new Set(this.loaded.get(chunk))
    // An app's bundler may skip any other chunk, so these are imported here even if that one has them too.
    const own = new Set(this.own.get(chunk))
    const taken = new Set<number>()
    const takeUpTo = (last: number, followers: Chunk[]): number[] => {
      // Since a chunk may be skipped, one that follows may be the first to bring a file that belongs before these.
      const candidates = [...waiting, ...own, ...followers.flatMap((each) => this.loaded.get(each)!)]
      const files = ascending(new Set(candidates.filter((file) => file <= last && !taken.has(file))))
      for (const file of files) {
        taken.add(file)
        waiting.delete(file)
        own.delete(file)
      }
      return files
    }
    const before = imports.map((imported, index) => {
      // In a circle, what a chunk loads depends on where the circle was entered.
      if (imported.loads.has(chunk)) return takeUpTo(Infinity, imports.slice(index))
      const brought = new Set(this.loaded.get(imported)!.filter((file) => waiting.has(file)))
      const top = [...brought].at(-1) ?? -1
      const overtaken = [...waiting, ...own].filter((file) => file < top && !brought.has(file))
      const files = overtaken.length > 0 ? takeUpTo(ascending(overtaken).at(-1)!, imports.slice(index)) : []
      for (const file of brought) waiting.delete(file)
      return files
    })
    return [...before, takeUpTo(Infinity, [])]
  }
}
