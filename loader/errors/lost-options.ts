import { types } from 'node:util'
import { say, SetupError } from '../../shared/index.js'
import { isComponentLoader, type LoaderItem } from '../routing/loader-items.js'
import { parseOptions } from '../routing/loader-options.js'
import type { Owner } from '../routing/owners.js'

/** A component's blocks are built once, with one set of options. `rival` is another import that shares them. */
export function refuseLostOptions({ loaders, options }: Owner, rival: Owner | undefined): void {
  const ofRules = loaders.filter(isComponentLoader).flatMap((item) => lostFrom(item.options, options))
  if (ofRules.length > 0) throw new SetupError(say.invalidOption.twoRules(ofRules.join(', ')))
  const ofImports = rival ? [...lostFrom(rival.options, options), ...lostFrom(options, rival.options)] : []
  if (ofImports.length > 0)
    throw new SetupError(say.invalidOption.twoImports([...new Set(ofImports)].join(', ')))
}

function lostFrom(given: LoaderItem['options'], counted: LoaderItem['options']): string[] {
  if (given === counted) return []
  // A function in `use` makes the functions in its options anew each time.
  const show = (value: unknown): string =>
    JSON.stringify(value, (_, each) =>
      typeof each === 'function' || types.isRegExp(each) ? String(each) : each,
    )
  const other = parseOptions(counted)
  return Object.entries(parseOptions(given))
    .filter(
      ([name, value]) => value !== undefined && value !== other[name] && show(value) !== show(other[name]),
    )
    .map(([name]) => `\`${name}\``)
}
