import { passedOn, writeQuery } from '../../shared/source/index.js'
import { isComponentLoader, type LoaderItem } from './loader-items.js'
import { readBlockQuery } from './requests.js'

/** A `.vue` import, as the user's rules saw it. Its blocks are built with the same options. */
export interface Owner {
  layer?: Layer
  file: string
  query: string
  options: LoaderItem['options']
  loaders: LoaderItem[]
  /** The loaders that run before sfcloom, such as one that makes a component of Markdown. */
  earlierLoaders: LoaderItem[]
}

export type Layer = string | null | undefined
type ByFile = Map<string, Map<string, Owner>>

/** In production each edit changes the id. Only a `src` file needs it, to tell its components apart. */
const withoutId = (query: string): string =>
  query.endsWith('&external') ? query : query.replace(/&id=\w+/, '')

const inLayer = (layer: Layer, query: string): string => `${layer ?? ''}\0${query}`

const keyOf = ({ file, layer, query }: Owner): string => file + inLayer(layer, query)

function remember(map: ByFile, file: string, key: string, owner: Owner): void {
  map.set(file, (map.get(file) ?? new Map<string, Owner>()).set(key, owner))
}

/** Knows which import of a component each block belongs to. */
export class Owners {
  private readonly ofComponents: ByFile = new Map()
  private readonly ofBlocks: ByFile = new Map()
  private readonly ofThisRun = new Map<string, Owner[]>()

  add(file: string, query: string, loaders: LoaderItem[], layer: Layer): Owner {
    const position = loaders.findLastIndex(isComponentLoader)
    const owner = {
      file,
      // A block that is imported directly belongs to the plain component.
      query: readBlockQuery(query) ? '' : query,
      options: loaders[position].options,
      loaders,
      earlierLoaders: loaders.slice(position + 1),
      layer,
    }
    remember(this.ofComponents, file, inLayer(owner.layer, owner.query), owner)
    const known = this.ofThisRun.get(keyOf(owner)) ?? []
    if (known.every(({ options }) => options !== owner.options))
      this.ofThisRun.set(keyOf(owner), [...known, owner])
    return owner
  }

  /** An import in this run whose blocks are this one's, though a rule gave it other options. */
  rivalOf(owner: Owner): Owner | undefined {
    return this.ofThisRun.get(keyOf(owner))?.find(({ options }) => options !== owner.options)
  }

  startRun(): void {
    this.ofThisRun.clear()
  }

  /** Ties a block to the import of `ownerFile` whose query it carries. */
  addBlock(file: string, query: string, ownerFile: string, layer: Layer): Owner | undefined {
    const carried = (owner: Owner): string => writeQuery(passedOn(owner.query))
    const [owner] = [...(this.ofComponents.get(ownerFile)?.values() ?? [])]
      .filter((each) => (each.layer ?? '') === (layer ?? ''))
      .filter((each) => !each.query || query.replace(/&external$/, '').endsWith(`&${carried(each)}`))
      .sort((a, b) => b.query.length - a.query.length)
    if (!owner) return undefined
    remember(this.ofBlocks, file, inLayer(layer, withoutId(query)), owner)
    // mini-css-extract-plugin asks for a style again in no layer, and a rule may move a block to another.
    remember(this.ofBlocks, file, withoutId(query), owner)
    return owner
  }

  ofBlock(file: string, query: string, layer: Layer): Owner | undefined {
    const known = this.ofBlocks.get(file)
    return known?.get(inLayer(layer, withoutId(query))) ?? known?.get(withoutId(query))
  }

  files(): Set<string> {
    return new Set([...this.ofComponents.keys(), ...this.ofBlocks.keys()])
  }

  forget(file: string): void {
    this.ofComponents.delete(file)
    this.ofBlocks.delete(file)
  }
}
