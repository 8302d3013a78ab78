import type { Diagnostic } from '../messages/diagnostic.js'
import type { SourceMap } from '../source/source-maps.js'
import type { Awaitable } from './steps.js'

/** How one build compiles, beside its options. */
export interface Settings {
  root: string
  isProduction: boolean
  isServer: boolean
  sourceMap: boolean
  hot: boolean
}

/** Synchronous, because Vue's compiler reads imported types synchronously. */
export interface FileSystem {
  readFileSync(path: string): Uint8Array | string
  statSync(path: string, options: { throwIfNoEntry: false }): { isFile(): boolean } | undefined
  realpathSync?(path: string): string | Uint8Array
  /** For one with a cache of its own, as webpack's has, which would give a failure again in the next run. */
  purge?(path?: string): void
}

export type ImportKind = 'src' | 'types'

/** The bundler's own resolution, with its aliases and plugins. Gives a file's absolute path, and may throw. */
export type Resolve = (specifier: string, importer: string, kind: ImportKind) => Awaitable<string | undefined>

/** Where a tsconfig takes its files from, relative to the root. */
export type GlobalSearch = Record<'files' | 'include' | 'exclude' | 'typeRoots', string[]>

export interface Dependencies {
  files: string[]
  missing: string[]
  /** The result may change when a file of global declarations appears: see `Project.watchGlobals`. */
  globals?: { search: GlobalSearch; digest: string }
}

/** A host registers the dependencies, and reports the diagnostics. */
export interface Findings {
  diagnostics: Diagnostic[]
  dependencies?: Dependencies
}

/** What a host gets for a module. */
export interface Output extends Findings {
  code: string
  map?: SourceMap
  /** The class names of a `<style module>`. */
  classes?: Record<string, string>
}
