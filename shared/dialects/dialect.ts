import type { Problem, RewriteOptions } from './contract.js'
import type { Draft } from './draft.js'
import type { ParsedFile } from './parsed-file.js'

/** A dropped syntax, seen in a file while its option is off. */
export interface Sighting {
  /** What was seen, as the subject of a sentence. */
  syntax: string
  offset: number
  /** An error if the file cannot run as it is. */
  severity: Problem['severity']
}

/** What the module of each dialect exports. */
export interface DialectModule {
  /** Absent for a syntax that a build leaves to Vue. */
  find?(file: ParsedFile, options: RewriteOptions): Sighting | undefined
  /** What looks like the dialect, and is left because it may be Vue Macros'. */
  findLookAlikes?(file: ParsedFile, options: RewriteOptions): Problem[]
  rewrite(draft: Draft): void
}
