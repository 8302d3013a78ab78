import type { DecodedSourceMap } from '@jridgewell/trace-mapping'

/** The early `<script setup>` syntaxes, as `legacySyntax` names them. */
export const LEGACY_DIALECTS = [
  'export-setup',
  'style-vars',
  'ref-labels',
  'early-macros',
  'unprefixed-directives',
] as const

export const DIALECTS = [...LEGACY_DIALECTS, 'reactivity-transform'] as const

export type LegacyDialect = (typeof LEGACY_DIALECTS)[number]
export type Dialect = (typeof DIALECTS)[number]

export interface RewriteOptions {
  /** Its extension gives a script file's language. */
  filename: string
  /** The dialects to rewrite. */
  dialects: readonly Dialect[]
  /** Plugins for Babel's parser, beyond those that the language implies. */
  parserPlugins?: readonly unknown[]
  /**
   * A build settles what the text leaves open (a bare `$(x)`), and reports dialects that are turned off.
   * A migration leaves what is open as it is, with an error, and ignores dialects that it was not asked for.
   */
  purpose: 'build' | 'migration'
}

export interface Problem {
  severity: 'error' | 'warning'
  /** What is wrong, and the way out. Holds no file name or position. */
  message: string
  /** Where, in the text that was given. */
  offset: number
}

export interface Rewrite {
  /** Today's syntax. The given text itself when nothing applied, or when `problems` has an error. */
  code: string
  applied: Dialect[]
  problems: Problem[]
  /** Computes the map from `code` to the given text. Absent when the two are the same. */
  map?: () => DecodedSourceMap
}
