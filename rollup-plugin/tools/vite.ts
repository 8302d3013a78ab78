import type { Plugin } from 'rollup'
import { loadBlock } from '../modules/components.js'
import { BLOCK_ID } from '../modules/ids.js'
import type { Part } from '../modules/parts.js'
import { finishCustomBlock } from '../modules/unclaimed-custom-block.js'
import type { RollupState } from '../state.js'
import { refuseOtherVuePlugins } from './vue-plugins.js'

interface ViteConfig {
  root: string
  command: 'build' | 'serve'
  isProduction: boolean
  plugins: Plugin[]
  logger: { info(text: string): void }
  css?: { preprocessorOptions?: Record<string, unknown> }
  build: { sourcemap: unknown }
  define?: Record<string, unknown>
}

const DEFAULT_FLAGS = {
  __VUE_OPTIONS_API__: true,
  __VUE_PROD_DEVTOOLS__: false,
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
}

/** The hooks that only Vite calls, and so Vitest. */
export function viteHooks(state: RollupState, featureFlags: Record<string, boolean>): object {
  return {
    config: ({ define }: Pick<ViteConfig, 'define'>) => ({
      define: { ...DEFAULT_FLAGS, ...define, ...featureFlags },
    }),
    configResolved({ root, command, isProduction, plugins, build, css, logger }: ViteConfig) {
      refuseOtherVuePlugins(plugins)
      // With Vite's preprocessor options, a block that must be compiled here comes out as Vite would compile it.
      const preprocessOptions = css?.preprocessorOptions
      const sourceMap = Boolean(build.sourcemap)
      state.adopt({
        root,
        isProduction,
        logger,
        isDevServer: command === 'serve',
        sourceMap,
        preprocessOptions,
      })
      addCustomBlockPlugins(plugins, state)
    },
  }
}

/** Vite has no way for a plugin to add another, but reads this list after `configResolved`. */
function addCustomBlockPlugins(plugins: Plugin[], state: RollupState): void {
  const insertBefore = (name: string, plugin: Plugin): void => {
    const index = plugins.findIndex((each) => each.name === name)
    if (index >= 0) plugins.splice(index, 0, plugin)
  }
  const customBlock = (id: string): Part | undefined => {
    const part = state.parts.get(id)
    return part?.block.type === 'custom' ? part : undefined
  }
  // vite:asset would publish the file of a `<docs src="./notes.txt">`.
  insertBefore('vite:asset', {
    name: 'vue:custom-blocks',
    load: {
      filter: { id: BLOCK_ID },
      handler(id) {
        return customBlock(id) ? loadBlock(this, id, state) : null
      },
    },
  })
  // The dev server ignores the plugins that an `options` hook adds, and vite:import-analysis fails on what is not JavaScript.
  insertBefore('vite:import-analysis', {
    name: 'vue:leftovers',
    transform(code, id) {
      const part = customBlock(id)
      return part?.output ? finishCustomBlock(this, code, part, state) : null
    },
  })
}
