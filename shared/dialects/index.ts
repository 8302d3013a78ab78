import { DIALECTS, type Rewrite, type RewriteOptions } from './contract.js'
import { glanceAt, mayUseMacros, SIGNS } from './signs.js'

export * from './contract.js'

/** Brings in the parsers, which most files never need. */
const pipeline = () => require('./pipeline.js') as typeof import('./pipeline.js')

const unchanged = (source: string): Rewrite => ({ code: source, applied: [], problems: [] })

/** Rewrites a `.vue` file to today's syntax. */
export function rewriteComponent(source: string, options: RewriteOptions): Rewrite {
  const glance = glanceAt(source)
  const relevant = options.purpose === 'build' ? DIALECTS : options.dialects
  const suspects = relevant.filter((dialect) => SIGNS[dialect](glance))
  return suspects.length > 0 ? pipeline().runOnComponent(source, suspects, options) : unchanged(source)
}

/** Rewrites the Reactivity Transform in a JavaScript or TypeScript file. */
export function rewriteScript(source: string, options: RewriteOptions): Rewrite {
  const isSuspect = options.dialects.includes('reactivity-transform') && mayUseMacros(source)
  return isSuspect && !/\.d\.[cm]?ts$/.test(options.filename)
    ? pipeline().runOnScript(source, options)
    : unchanged(source)
}
