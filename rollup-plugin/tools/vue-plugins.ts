import { say, SetupError } from '../../shared/index.js'

/** The other plugins that compile components, by the name that they go by in a config. */
const PACKAGES: Record<string, string> = { 'vite:vue': '@vitejs/plugin-vue', 'unplugin-vue': 'unplugin-vue' }

/** Another Vue plugin takes every block in a build for its own, whatever its `include` says. */
export function refuseOtherVuePlugins(plugins: readonly { name: string }[]): void {
  const other = plugins.find(({ name }) => Object.hasOwn(PACKAGES, name))
  if (other) throw new SetupError(say.toolConflict.vuePlugin(PACKAGES[other.name]))
}
