import { createPlugin, type DialectOptions, type VitePlugin } from './plugin.js'

/** Adds the syntax that Vue has dropped to Vite, beside @vitejs/plugin-vue. */
function dialects(options?: DialectOptions): VitePlugin {
  return createPlugin(options)
}

dialects.default = dialects
dialects.dialects = dialects

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace dialects {
  export type Options = DialectOptions
}

export = dialects
