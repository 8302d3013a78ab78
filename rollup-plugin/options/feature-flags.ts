import type { Plugin } from 'rollup'

const VUE_RUNTIME = /[\\/]@?vue[\\/].*\.esm-bundler\.js$/

/** Writes the values of Vue's compile-time flags into its runtime, where that is part of the bundle. */
export function featureFlagsPlugin(flags: Record<string, boolean>): Plugin {
  // Vue also assigns the flags that are unset to the global object, and names them in a message.
  const use = new RegExp(`(?<![.\\w\`"'])(${Object.keys(flags).join('|')})\\b`, 'g')
  return {
    name: 'vue:feature-flags',
    transform: {
      filter: { id: VUE_RUNTIME },
      handler(code, id) {
        if (!VUE_RUNTIME.test(id)) return null
        return { code: code.replace(use, (name) => String(flags[name]).padEnd(name.length)), map: null }
      },
    },
  }
}
