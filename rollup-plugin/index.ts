import type { Plugin } from 'rollup'
import type { Options as OwnOptions } from '../shared/index.js'
import type { OtherPluginsOptions } from './options/other-plugins.js'
import { type Api, createPlugin } from './plugin.js'

/** Builds Vue single-file components. */
function vue(options?: vue.Options): Plugin<Api> {
  return createPlugin(options)
}

vue.default = vue
vue.vue = vue

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace vue {
  export type Options = Omit<OwnOptions, keyof OtherPluginsOptions> & OtherPluginsOptions
}

export = vue
