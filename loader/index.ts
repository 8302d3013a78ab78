import type { CommonOptions } from '../shared/index.js'
import { makeMainModule } from './component-loader.js'
import { loaderItems, respond } from './context.js'
import { VueLoaderPlugin as Plugin } from './plugin.js'
import { isComponentLoader } from './routing/loader-items.js'
import type { Context } from './state.js'

function sfcloom(this: unknown, content: Buffer | string, map?: unknown): void {
  const context = this as Context
  // Two rules may match a component, and the other one has compiled it.
  const earlier = loaderItems(context).slice(context.loaderIndex + 1)
  if (earlier.some(isComponentLoader)) return context.callback(null, content, map as never)
  const bytes = typeof content === 'string' ? Buffer.from(content) : content
  respond(context, () => makeMainModule(context, bytes))
}

// The loader takes bytes, since a file may not be UTF-8.
sfcloom.raw = true
sfcloom.VueLoaderPlugin = Plugin
sfcloom.default = sfcloom

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace sfcloom {
  export type VueLoaderOptions = CommonOptions
  export type VueLoaderPlugin = Plugin
}

export = sfcloom
