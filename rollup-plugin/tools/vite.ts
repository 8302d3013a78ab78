import type { RollupState } from '../state.js'
import { refuseOtherVuePlugins } from './vue-plugins.js'

interface ViteConfig {
  root: string
  command: 'build' | 'serve'
  isProduction: boolean
  plugins: readonly { name: string }[]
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
    configResolved({ root, command, isProduction, plugins, build }: ViteConfig) {
      refuseOtherVuePlugins(plugins)
      state.adopt({
        root,
        isProduction,
        isDevServer: command === 'serve',
        sourceMap: Boolean(build.sourcemap),
      })
    },
  }
}
