import type { CacheFile, Result } from './cache-file.js'

/** Under watch, saving after every edit would cost more than the cache gives. */
const SAVE_INTERVAL_MS = 30_000

/** The latest result for each part of each file, for one set of options. An edit replaces, so it never grows. */
export class ResultStore {
  private readonly byFile: Map<string, Map<string, Result>>
  private isDirty = false
  private savedAt = -Infinity

  constructor(private readonly cacheFile?: CacheFile) {
    this.byFile = new Map(cacheFile?.read().map(([file, parts]) => [file, new Map(parts)]))
  }

  get isEmpty(): boolean {
    return this.byFile.size === 0
  }

  get<T>(file: string, part: string): Result<T> | undefined {
    return this.byFile.get(file)?.get(part) as Result<T> | undefined
  }

  set(file: string, part: string, result: Result): void {
    const parts = this.byFile.get(file) ?? new Map<string, Result>()
    // The map's order is that of writing, so the cache file can leave out the oldest.
    this.byFile.delete(file)
    this.byFile.set(file, parts.set(part, result))
    this.isDirty = true
  }

  forget(file: string): void {
    if (this.byFile.delete(file)) this.isDirty = true
  }

  save(when: 'now' | 'if due', exists: (file: string) => boolean): void {
    if (!this.cacheFile || !this.isDirty) return
    if (when === 'if due' && Date.now() - this.savedAt < SAVE_INTERVAL_MS) return
    for (const file of this.byFile.keys()) if (!exists(file)) this.byFile.delete(file)
    this.cacheFile.write(Array.from(this.byFile, ([file, parts]) => [file, [...parts]]))
    this.isDirty = false
    this.savedAt = Date.now()
  }
}

/** For processes that run side by side. Each result is saved at once and by itself, so none replaces another's. */
export class SharedResultStore extends ResultStore {
  constructor(private readonly files: CacheFile) {
    super()
  }

  override get<T>(file: string, part: string): Result<T> | undefined {
    if (!super.get(file, part))
      for (const [, [[, saved]]] of this.files.forPart(file, part).read()) super.set(file, part, saved)
    return super.get(file, part)
  }

  override set(file: string, part: string, result: Result): void {
    super.set(file, part, result)
    this.files.forPart(file, part).write([[file, [[part, result]]]])
  }
}
