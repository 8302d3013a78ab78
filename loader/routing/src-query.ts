import { isStep, type LoaderItem } from './loader-items.js'
import type { BlockQuery } from './requests.js'
import { type Effect, isLoader, type Matchable, minus, type RuleMatcher } from './rule-matcher.js'

interface SrcMatch {
  /** The loaders to use in place of those that webpack chose. */
  loaders?: LoaderItem[]
  /** The loaders for a template's text. */
  forText?: LoaderItem[]
  settings?: Effect[]
}

/** A rule such as `/^\?rtl$/` misses the query of a `src` within the block's. This finds what a file would get. */
export async function matchSrcQuery(
  block: BlockQuery,
  named: Matchable,
  matcher: RuleMatcher,
): Promise<SrcMatch> {
  const name = block.type === 'template' ? named.file : named.name
  const effectsOf = (query: string): Effect[] =>
    matcher
      .effects({ ...named, name, query })
      .filter((effect) => !isLoader(effect) || !isStep(effect.value as LoaderItem))
  const loadersOf = (effects: Effect[]): Promise<LoaderItem[]> =>
    matcher.allLoaders(effects, named.contextInfo)
  const [plain, queried, asBlock] = ['', `?${block.srcQuery}`, named.query].map(effectsOf)
  const [gained, lost] = [minus(queried, plain), minus(plain, queried)]
  if (block.type === 'template') return { forText: await loadersOf(gained) }
  if (minus(gained, asBlock).length === 0 && minus(lost, asBlock).length === lost.length) return {}
  // Where a `oneOf` has a branch for blocks, that one yields to the query's.
  const forBlocks = minus(plain, asBlock).length === 0 ? minus(asBlock, [...plain, ...queried]) : []
  return {
    loaders: await loadersOf([...forBlocks, ...queried]),
    settings: gained.filter((each) => !isLoader(each)),
  }
}
