import type { Compiler } from 'webpack'
import type { Options } from '../../shared/index.js'

/**
 * webpack-plugin-vuetify looks for the rule of vue-loader's template loader, by that file's name, and writes
 * `transformAssetUrls` into its options. This rule matches nothing, and is there to receive them.
 */
export function receiveVuetifyOptions(compiler: Compiler, options: Options): void {
  if (!compiler.options.plugins?.some((plugin) => plugin && plugin.constructor.name === 'VuetifyPlugin'))
    return
  compiler.options.module.rules.push({ test: /^$/, loader: 'vue-loader/dist/templateLoader.js', options })
}
