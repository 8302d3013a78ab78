import type { Plugin } from 'rollup'
import { finishCustomBlock } from '../modules/unclaimed-custom-block.js'
import type { RollupState } from '../state.js'
import { refuseOtherVuePlugins } from './vue-plugins.js'

interface ViteConfig {
  root: string
  command: 'build' | 'serve'
  isProduction: boolean
  plugins: { name: string }[]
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
    configResolved({ root, command, isProduction, plugins, build, css }: ViteConfig) {
      refuseOtherVuePlugins(plugins)
      const isDevServer = command === 'serve'
      // With these, a block that must be compiled here comes out as Vite would compile it.
      const preprocessOptions = css?.preprocessorOptions
      state.adopt({
        root,
        isProduction,
        isVite: true,
        isDevServer,
        sourceMap: Boolean(build.sourcemap),
        preprocessOptions,
      })
      // The dev server ignores the plugins that an `options` hook adds, and its last one fails on what is not JavaScript.
      const last = plugins.findIndex(({ name }) => name === 'vite:import-analysis')
      if (isDevServer && last >= 0) plugins.splice(last, 0, customBlocksPlugin(state))
    },
  }
}

function customBlocksPlugin(state: RollupState): Plugin {
  return {
    name: 'vue:leftovers',
    transform(code, id) {
      const part = state.parts.get(id)
      return part?.output && part.address.type === 'custom'
        ? finishCustomBlock(this, code, part, state)
        : null
    },
  }
}
