import type { VueCompiler } from '../vue-compiler.js'

type ResolveImport = (specifier: string, importer: string) => string | undefined

let current: ResolveImport | undefined

const resolution = {
  findConfigFile: () => undefined,
  resolveModuleName(specifier: string, importer: string) {
    const resolvedFileName = current?.(specifier, importer)
    return { resolvedModule: resolvedFileName && { resolvedFileName } }
  },
}

// Up to Vue 3.3.4 `registerTS` takes the module, and since then a function that gives it.
const standIn = Object.assign(() => resolution, resolution)

/**
 * Vue resolves the imports of types through TypeScript's API. That is slow to load, knows no bundler's
 * aliases and is gone in TypeScript 7, so during `compile` Vue gets `resolve` in its place.
 */
export function withTypeResolution<T>(compiler: VueCompiler, resolve: ResolveImport, compile: () => T): T {
  compiler.registerTS(standIn as never)
  current = resolve
  try {
    return compile()
  } finally {
    current = undefined
  }
}
