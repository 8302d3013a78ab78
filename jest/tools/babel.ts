import { createRequire } from 'node:module'
import type { Method, ProjectConfig, Transformed, Transformer } from '../jest-api.js'

interface Babel {
  loadPartialConfig(options: object): { hasFilesystemConfig(): boolean } | null
  transformSync(code: string, options: object): Transformed
}

let besideJest: NodeJS.Require | undefined

/** Loads @jest/transform or one of its dependencies, which a strict package manager hides from the project. */
export function fromJest<T>(name: string): T {
  besideJest ??= createRequire(
    Object.keys(require.cache).find((file) => /[\\/]@jest[\\/]transform[\\/]build[\\/]/.test(file)) ??
      __filename,
  )
  return besideJest(name) as T
}

export const babel = (): Babel => fromJest('@babel/core')

/** A config may name a file of its own that wraps babel-jest, so it is known by what it can do. */
export const isBabel = ({ canInstrument, getCacheKeyAsync }: Transformer): boolean =>
  Boolean(canInstrument && getCacheKeyAsync)

export function hasBabelConfig(filename: string, { rootDir, cwd }: ProjectConfig): boolean {
  try {
    return [...new Set([rootDir, cwd])].some((each) =>
      babel().loadPartialConfig({ filename, cwd: each })?.hasFilesystemConfig(),
    )
  } catch {
    // babel-jest will say what is wrong with it.
    return true
  }
}

/** babel-jest throws for a file that `only` or `ignore` leaves out. This gives such a file back as it is. */
export function skippingIgnored(given: Transformer): Transformer {
  const unlessIgnored = (code: string, thrown: unknown): string => {
    if (/Babel ignores/.test(Object(thrown).message)) return code
    throw thrown
  }
  const process: Method<Transformed | string> = (code, file, options) => {
    try {
      return given.process(code, file, options)
    } catch (thrown) {
      return unlessIgnored(code, thrown)
    }
  }
  return {
    ...given,
    process,
    processAsync: (code, file, options) =>
      given.processAsync!(code, file, options).catch((thrown) => unlessIgnored(code, thrown)),
  }
}
