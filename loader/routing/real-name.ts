import type { Matched } from './arrange.js'
import { isComponentLoader, type LoaderItem, without } from './loader-items.js'
import type { Owner } from './owners.js'
import type { BlockQuery } from './requests.js'
import { type Effect, isLoader, type Matchable, minus, type RuleMatcher } from './rule-matcher.js'

// vue-loader's users write rules for a block under two names: `App.vue.scss`, and `App.vue` with its query.
// webpack has matched the first. This finds what the second adds.

export interface RealNameMatch extends Pick<Matched, 'postLoaders' | 'blockLoaders' | 'wholeFileLoaders'> {
  /** For a `src` file whose language has no rule: those of its own extension. */
  fallback: LoaderItem[]
  /** The settings of rules that the component matches too. */
  sharedSettings: Effect[]
  /** The settings of rules that are for blocks alone. */
  blockSettings: Effect[]
}

export async function matchRealName(
  block: BlockQuery,
  owner: Owner,
  /** The block under the name of a file in its language. */
  named: Matchable,
  matcher: RuleMatcher,
): Promise<RealNameMatch> {
  const real = { ...named, name: named.file }
  const underName = matcher.effects({ ...named, descriptionData: undefined })
  // Not `minus`: what a function in `use` gives must count here too, since unplugin adds its loader that way.
  const effects = matcher
    .effects(real)
    .filter(({ type, value }) => !underName.some((each) => each.type === type && each.value === value))
  const { post, normal, pre } = await matcher.loaders(effects, named.contextInfo)
  // Post loaders of components expect JavaScript, and a style may stay CSS.
  const postLoaders = block.type === 'style' ? without(post, owner.loaders) : post
  if (block.external) {
    const fallback = block.type === 'template' ? [] : [...normal, ...pre]
    return { postLoaders, fallback, sharedSettings: [], blockSettings: [] }
  }

  const [blockLoaders, early] = [normal, pre].map((items) =>
    without(items, owner.earlierLoaders).filter((item) => !isComponentLoader(item)),
  )
  const settings = effects.filter((effect) => !isLoader(effect))
  const blockSettings =
    settings.length > 0 ? minus(settings, matcher.effects({ ...real, query: owner.query })) : []
  // Another text of the file would give a template another scope id than its styles have.
  const takesFile = block.type !== 'template'
  return {
    postLoaders,
    blockLoaders: takesFile ? blockLoaders : [...blockLoaders, ...early],
    wholeFileLoaders: takesFile ? early : [],
    fallback: [],
    sharedSettings: minus(settings, blockSettings),
    blockSettings,
  }
}
