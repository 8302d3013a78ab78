import type { Compiler } from 'webpack'

interface Optimization {
  minimizeOptions?: { javascript?: false | { compress?: boolean | object } }
}

/**
 * When the minifier of webpack 5.114.0 to 5.114.2 inlines functions, it drops the watcher in Vue's `useModel`, and
 * every `defineModel()` reads `undefined`. A config that has its own word on `inline` keeps it.
 */
export function keepModelsThroughMinifying(compiler: Compiler): void {
  if (!/^5\.114\.[0-2]$/.test(compiler.webpack?.version)) return
  const { minimizeOptions } = compiler.options.optimization as Optimization
  const given = minimizeOptions?.javascript
  if (!given || given.compress === false) return
  minimizeOptions.javascript = { ...given, compress: { inline: false, ...Object(given.compress) } }
}
