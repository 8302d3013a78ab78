import type { VueCompiler } from '../project/vue-compiler.js'
import { showDots } from './hidden-dots.js'

type ResolveImport = (specifier: string, importer: string) => string | undefined

let current: ResolveImport | undefined

const resolution = {
  findConfigFile: () => undefined,
  resolveModuleName(specifier: string, importer: string) {
    const resolvedFileName = current?.(showDots(specifier), importer)
    return { resolvedModule: resolvedFileName && { resolvedFileName } }
  },
}

// Up to Vue 3.3.4 `registerTS` takes the module, and since then a function that gives it.
const standIn = Object.assign(() => resolution, resolution)

/**
 * Vue resolves the imports of types through TypeScript's API. That knows no bundler's aliases, does not say what it
 * read and is gone in TypeScript 7, so during `compile` Vue gets `resolve` in its place.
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
