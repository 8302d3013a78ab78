import type { DecodedSourceMap } from '@jridgewell/trace-mapping'
import type { Message } from '../messages/message.js'
import type { Span } from './text/spans.js'

/** The syntaxes of early Vue 3, as `legacySyntax` names them. */
export const LEGACY_DIALECTS = [
  'export-setup',
  'style-vars',
  'ref-labels',
  'early-macros',
  'unprefixed-directives',
  'removed-directives',
  'renamed-exports',
] as const

export const DIALECTS = [...LEGACY_DIALECTS, 'reactivity-transform'] as const

/** The dialects that a JavaScript or TypeScript file can be written in. */
export const SCRIPT_DIALECTS = ['renamed-exports', 'reactivity-transform'] as const

/** What today's Vue builds with a warning. A build leaves it to Vue, and a migration rewrites it. */
export const DEPRECATIONS = ['deep-selectors', 'macro-imports'] as const

export type LegacyDialect = (typeof LEGACY_DIALECTS)[number]
export type Dialect = (typeof DIALECTS)[number]
export type Syntax = Dialect | (typeof DEPRECATIONS)[number]

/** What is certain about an object that `$()` takes apart. */
export interface KnownMembers {
  /** A `plain` object is new, so no other code can change its members. */
  kind: 'plain' | 'reactive'
  members: Map<string, 'ref' | 'function' | 'unknown'>
}

/** The object that a function always returns. */
export interface Returned extends KnownMembers {
  isAsync: boolean
}

export interface RewriteOptions {
  /** A script file's language follows from its extension. */
  filename: string
  /** The dialects to rewrite. */
  dialects: readonly Syntax[]
  /** Plugins for Babel's parser, beyond those that the language implies. */
  parserPlugins?: readonly unknown[]
  /**
   * A build settles what the text leaves open (a bare `$(x)`), and reports dialects that are turned off.
   * A migration leaves what is open as it is, with an error, and ignores dialects that it was not asked for.
   * It also writes for a reader, in the shortest form that is known to mean the same.
   */
  purpose: 'build' | 'migration'
  /** Whether the project's tools import Vue's functions by themselves. */
  autoImports?: boolean
  /** What a migration takes a `$(…)` or `$$(…)` for, where the file leaves that in doubt. */
  dollar?: 'macro' | 'jquery'
  /** Whether the project's build has the Reactivity Transform on, and no jQuery is in sight. */
  projectUsesMacros?: boolean
  /** Whether the project has Vue Macros, which has meanings of its own for some of the early syntax. */
  projectHasVueMacros?: boolean
  /** Whether the project has a global or an auto-import of this name, which is then no macro. */
  projectProvides?: (name: string) => boolean
  /** Whether other plugins get the file before Vue does. Syntax that they may build is then left in silence. */
  pluginsFollow?: boolean
  /** The text of a file that the component names, in a `src` or an `@import`. A build finds relative paths only. */
  readLinked?: (src: string) => string | undefined
  /** Looks into a function of another file. `from` is absent for a function that is used without an import. */
  returnedBy?: (name: string, from?: string) => Returned | undefined
}

/** A message, with its offset in the text as the user wrote it. */
export type Problem = Message & { offset: number }

export const problemAt = ({ start }: Span, message: Message): Problem => ({ ...message, offset: start! })

export interface Rewrite {
  /** The text in today's syntax, or the given text if nothing changed or `problems` has an error. */
  code: string
  applied: Syntax[]
  problems: Problem[]
  /** Computes the map from `code` to the given text. Absent when the two are the same. */
  map?: () => DecodedSourceMap
}
