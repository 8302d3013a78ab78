import type { VueCompiler } from '../vue-compiler.js'
import { loadPackage } from '../project-packages.js'

type ResolveImport = (specifier: string, importer: string) => string | undefined

let current: ResolveImport | undefined

const resolution: Record<PropertyKey, unknown> = {
  findConfigFile: () => undefined,
  resolveModuleName(specifier: string, importer: string) {
    const resolvedFileName = current?.(specifier, importer)
    return { resolvedModule: resolvedFileName && { resolvedFileName } }
  },
}

// Vue keeps for good the first TypeScript that it is given, so outside our compilations this must be the real one.
const standIn = new Proxy(resolution, {
  get: (_, key) =>
    (current ? resolution : loadPackage<typeof resolution>('typescript', process.cwd()))?.[key],
})

/**
 * Vue resolves the imports of types through TypeScript's API. That is slow to load, knows no bundler's
 * aliases and is gone in TypeScript 7, so during `compile` Vue gets `resolve` in its place.
 */
export function withTypeResolution<T>(compiler: VueCompiler, resolve: ResolveImport, compile: () => T): T {
  compiler.registerTS(() => standIn as never)
  current = resolve
  try {
    return compile()
  } finally {
    current = undefined
  }
}
