import type { Diagnostic } from '../messages/report.js'
import type { SourceMap } from '../source/source-maps.js'
import type { Awaitable } from './steps.js'

/** What a bundler tells the core about one build. */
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
  purge?(path: string): void
}

export type ImportKind = 'src' | 'types'

/** The bundler's own resolution, with its aliases and plugins. Gives a file's absolute path, and may throw. */
export type Resolve = (specifier: string, importer: string, kind: ImportKind) => Awaitable<string | undefined>

export interface Dependencies {
  files: string[]
  missing: string[]
}

/** What a host gets for a module. It registers the dependencies and reports the diagnostics. */
export interface Output {
  code: string
  map?: SourceMap
  diagnostics: Diagnostic[]
  dependencies?: Dependencies
}
