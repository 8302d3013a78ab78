import type { Plugin } from 'rollup'
import type { RollupOptions } from '../shared/index.js'
import { type Api, createPlugin } from './plugin.js'

/** Builds Vue single-file components. */
function vue(options?: RollupOptions): Plugin<Api> {
  return createPlugin(options)
}

vue.default = vue
vue.vue = vue

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace vue {
  export type Options = RollupOptions
}

export = vue
