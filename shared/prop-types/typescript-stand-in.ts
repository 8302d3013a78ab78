import type { VueCompiler } from '../project/vue-compiler.js'
import type { ModuleLinks } from './module-links.js'

type ResolveImport = (specifier: string, importer: string) => string | undefined

/** A code point that Unicode keeps out of texts. It is as long as the dot that it hides, so no offset moves. */
const HIDDEN_DOT = '\uFDD0'
const RELATIVE_IN_QUOTES = /(?<=['"])\.(?=\.?['"/])/g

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

/**
 * Vue resolves a specifier that starts with a dot by itself, unseen, and by other rules than TypeScript's. With the
 * dot hidden, it asks. `offset` is where `code` starts in the text that the links were read from.
 */
export function hideDots(code: string, readLinks: () => ModuleLinks | undefined, offset = 0): string {
  if (code.search(RELATIVE_IN_QUOTES) < 0) return code
  const links = readLinks()
  const starts = links && new Set(links.specifierStarts)
  return code.replace(RELATIVE_IN_QUOTES, (dot, at: number) =>
    !starts || starts.has(offset + at) ? HIDDEN_DOT : dot,
  )
}

export function showDots(text: string): string {
  return text.replace(/\uFDD0(?=\.?(?:['"/]|$))/g, '.')
}
