import { SetupError } from '../../shared/index.js'

/** The other plugins that compile components, by the name that they go by in a config. */
const PACKAGES: Record<string, string> = { 'vite:vue': '@vitejs/plugin-vue', 'unplugin-vue': 'unplugin-vue' }

/** Each takes every block in a build for its own, whatever its `include` says. */
export function refuseOtherVuePlugins(plugins: readonly { name: string }[]): void {
  const other = plugins.find(({ name }) => Object.hasOwn(PACKAGES, name))
  if (!other) return
  const name = PACKAGES[other.name]
  throw new SetupError(
    `sfcloom/rollup and ${name} both compile .vue files, so only one of them can be in a config. Remove ${name}. ` +
      'Or, in Vite, keep it and use sfcloom/vite in place of sfcloom/rollup: that adds the dropped syntax to it.',
  )
}
