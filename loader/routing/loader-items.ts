import { isDeepStrictEqual } from 'node:util'
import { parseOptions } from './loader-options.js'

/** A loader in a module's list. webpack runs the list from its end to its start. */
export interface LoaderItem {
  loader: string
  options?: string | Record<string, unknown> | null
  ident?: string | null
}

const step = (name: string): LoaderItem => ({ loader: require.resolve(`../steps/${name}.js`) })

export const STEPS = {
  pickBlock: step('pick-block'),
  scopeStyle: step('scope-style'),
  compileHtml: step('compile-html'),
  finishScript: step('finish-script'),
  routeOnRspack: step('route-on-rspack'),
  rewriteScript: step('rewrite-script'),
  finishRewrite: step('finish-rewrite'),
}

const ENTRY = require.resolve('../index.js')

export function isComponentLoader({ loader }: LoaderItem): boolean {
  if (loader === ENTRY) return true
  // With `resolveLoader.symlinks` off, webpack's path is not the real one.
  return (
    /[\\/]loader[\\/]index\.m?js$/.test(loader) && require.resolve(loader).replace(/mjs$/, 'js') === ENTRY
  )
}

export function isStep({ loader }: LoaderItem): boolean {
  return Object.values(STEPS).some((each) => each.loader === loader)
}

export const isPickingStep = ({ loader }: LoaderItem): boolean => loader === STEPS.pickBlock.loader

/** Tells a loader by its package's name, wherever that is installed. */
export function isFromPackage(...names: string[]): (item: LoaderItem) => boolean {
  const pattern = new RegExp(`(?:^|[\\\\/])(?:${names.join('|')})(?:[\\\\/@]|$)(?!.*node_modules)`)
  return ({ loader }) => pattern.test(loader)
}

export const isThreadLoader = isFromPackage('thread-loader')

export const isPreprocessor = isFromPackage('sass-loader', 'less-loader', 'stylus-loader')

function isSame(a: LoaderItem, b: LoaderItem): boolean {
  return a.loader === b.loader && (a.ident || b.ident ? a.ident === b.ident : hasSameOptions(a, b))
}

export function hasSameOptions(a: LoaderItem, b: LoaderItem): boolean {
  return a.loader === b.loader && isDeepStrictEqual(parseOptions(a.options), parseOptions(b.options))
}

export function without(items: readonly LoaderItem[], unwanted: readonly LoaderItem[]): LoaderItem[] {
  return items.filter((item) => !unwanted.some((other) => isSame(item, other)))
}

/** Of a loader that several rules give, keeps the one that runs last, as vue-loader does. */
export function withoutRepeats(items: readonly LoaderItem[], isRepeat = isSame): LoaderItem[] {
  return items.filter((item, index) => items.findIndex((other) => isRepeat(item, other)) === index)
}

export function withOptions(
  item: LoaderItem,
  change: (options: Record<string, unknown>) => object,
): LoaderItem {
  const options = parseOptions(item.options)
  return { ...item, options: { ...options, ...change(options) } }
}

/** As webpack writes a request. */
export function stringify(items: readonly LoaderItem[], resource: string): string {
  const spell = ({ loader, options, ident }: LoaderItem): string => {
    if (!options) return loader
    if (typeof options === 'string') return `${loader}?${options}`
    return ident ? `${loader}??${ident}` : `${loader}?${JSON.stringify(options)}`
  }
  return [...items.map(spell), resource].join('!')
}
