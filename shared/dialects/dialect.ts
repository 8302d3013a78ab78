import type { Problem, RewriteOptions } from './contract.js'
import type { Draft } from './draft.js'
import type { ParsedFile } from './parsed-file.js'

/** What the module of each dialect exports. */
export interface DialectModule {
  /** What a build says while the dialect is turned off. Absent for a syntax that a build leaves to Vue. */
  find?(file: ParsedFile, options: RewriteOptions): Problem | undefined
  /** What looks like the dialect, and is left because it may be Vue Macros'. */
  findLookAlikes?(file: ParsedFile, options: RewriteOptions): Problem[]
  rewrite(draft: Draft): void
}
