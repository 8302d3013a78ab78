import type { Compiler } from 'webpack'

interface Optimization {
  minimizeOptions?: { javascript?: false | { compress?: boolean | object } }
}

/**
 * When webpack 5.114's own minifier inlines functions, it drops the watcher in Vue's `useModel`, and every
 * `defineModel()` reads `undefined`. Earlier versions are sound, and no later one is
 * known to be. A config that has its own word on `inline` keeps it.
 */
export function keepModelsThroughMinifying(compiler: Compiler): void {
  const [major, minor] = (compiler.webpack?.version ?? '4').split('.').map(Number)
  if (major !== 5 || minor < 114) return
  const { minimizeOptions } = compiler.options.optimization as Optimization
  const given = minimizeOptions?.javascript
  if (!given || given.compress === false) return
  minimizeOptions.javascript = { ...given, compress: { inline: false, ...Object(given.compress) } }
}
