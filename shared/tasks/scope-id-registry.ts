import path from 'node:path'
import hashSum from 'hash-sum'
import { componentsUnder, entriesOf, holdsNoSources } from '../project/list-components.js'
import { relativePath, shortPath } from '../source/paths.js'

/** Finds the other components that may have a component's scope id. */
export class ScopeIdRegistry {
  private readonly holders = new Map<string, string>()
  private readonly listings = new Map<string, Map<string, string[]>>()

  constructor(private readonly root: string) {}

  /**
   * The files on disk whose paths hash as this one's does, such as `src/Aa.vue` and `src/BB.vue`, or `../Card.vue`
   * and `Card.vue`. Unlike `claim`, this gives every build the same answer, in whatever order it meets its files.
   */
  lookAlikes(file: string): string[] {
    const name = shortPath(this.root, file)
    const steps = (relativePath(this.root, file).length - name.length) / '../'.length
    const bases = Array.from({ length: steps + 1 }, (_, up) => path.resolve(this.root, '../'.repeat(up)))
    const [top] = name.split('/')
    if (holdsNoSources(top)) return []
    return bases
      .flatMap((base) => {
        const names = this.byHash(`${base}\0`, base, () =>
          entriesOf(base).map((each) => path.join(base, each.name)),
        )
        return (names.get(hashSum(top)) ?? []).flatMap((entry) => {
          const list = (): Iterable<string> => (top === name ? [entry] : componentsUnder(entry))
          return this.byHash(entry, base, list).get(hashSum(name)) ?? []
        })
      })
      .filter((each) => each !== path.normalize(file))
  }

  /** Gives the file that took this id earlier, if another did. */
  claim(id: string, file: string): string | undefined {
    const holder = this.holders.get(id) ?? file
    this.holders.set(id, holder)
    return holder === file ? undefined : holder
  }

  release(file: string): void {
    for (const [id, holder] of this.holders) if (holder === file) this.holders.delete(id)
  }

  /** Lists files once, by the hash of their path from `base`. One that is made later is left to `claim`. */
  private byHash(key: string, base: string, list: () => Iterable<string>): Map<string, string[]> {
    let files = this.listings.get(key)
    if (!files) {
      this.listings.set(key, (files = new Map()))
      for (const file of list()) {
        const hash = hashSum(relativePath(base, file))
        files.set(hash, [...(files.get(hash) ?? []), file])
      }
    }
    return files
  }
}
