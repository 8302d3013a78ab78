import type { CommonOptions } from '../../shared/index.js'
import { readOptions } from '../options.js'
import { VueLoaderPlugin } from '../plugin.js'

/** The part of webpack-chain's config that is used here. */
interface ChainConfig {
  module: { rule(name: string): { use(name: string): ChainUse; uses: { delete(name: string): unknown } } }
  plugin(name: string): { use(plugin: unknown, args?: unknown[]): unknown }
}

interface ChainUse {
  loader(path: string): ChainUse
  tap(change: (options: object | undefined) => object): ChainUse
}

/** For `chainWebpack` in vue.config.js. The rule and the plugin keep their names, so later taps still find them. */
function vueCli(options?: CommonOptions): (config: ChainConfig) => void {
  const valid = readOptions(options as Record<string, unknown>)
  return (config) => {
    const rule = config.module.rule('vue')
    rule.uses.delete('cache-loader')
    rule
      .use('vue-loader')
      .loader(require.resolve('../index.js'))
      .tap((given) => ({ ...given, ...valid }))
    config.plugin('vue-loader').use(VueLoaderPlugin, [])
  }
}

vueCli.default = vueCli
vueCli.vueCli = vueCli

export = vueCli
