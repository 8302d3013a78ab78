import * as say from '../messages/catalogue/index.js'
import type { Problem, Rewrite, RewriteOptions, Syntax } from './contract.js'
import * as deepSelectors from './deprecated/deep-selectors.js'
import * as macroImports from './deprecated/imported-compiler-macros.js'
import { Draft } from './draft.js'
import * as earlyMacros from './early-macros/index.js'
import * as exportSetup from './export-setup/index.js'
import { MarkupError, ParseError, unlessUnparsed } from './parse-error.js'
import type { SourceKind, ParsedFile } from './parsed-file.js'
import * as reactivityTransform from './reactivity/index.js'
import * as refLabels from './ref-labels/index.js'
import * as removedDirectives from './removed-directives.js'
import * as renamedExports from './renamed-exports.js'
import type { Pass } from './rewrite-pass.js'
import { stripIgnoreComments } from './strip-ignore-comments.js'
import * as styleVars from './style-vars/index.js'
import { mayHaveIgnoreComments } from './text-checks.js'
import { mapOfSteps } from './text/source-map.js'
import * as unprefixedDirectives from './unprefixed-directives.js'

/** What the module of each dialect exports. */
interface DialectModule {
  /** What a build says while the dialect is turned off. Absent for a syntax that a build leaves to Vue. */
  find?(file: ParsedFile, options: RewriteOptions): Problem | undefined
  /** What looks like the dialect, and is left because it may be Vue Macros'. */
  findLookAlikes?(file: ParsedFile, options: RewriteOptions): Problem[]
  rewrite?(pass: Pass): void
  /** Stands for `rewrite` in a dialect that has to parse the file again between its changes. */
  rewriteInPasses?(draft: Draft): void
}

/**
 * The dialects in the order of their rewrites. Any that declares variables comes before `export-setup`, which
 * decides what the template sees of those variables.
 */
const MODULES: [Syntax, DialectModule][] = [
  ['removed-directives', removedDirectives],
  ['renamed-exports', renamedExports],
  ['style-vars', styleVars],
  ['ref-labels', refLabels],
  ['reactivity-transform', reactivityTransform],
  ['export-setup', exportSetup],
  ['early-macros', earlyMacros],
  ['unprefixed-directives', unprefixedDirectives],
  ['deep-selectors', deepSelectors],
  ['macro-imports', macroImports],
]

const MAKES_REF = /=\s*\$(ref|computed|shallowRef|customRef|toRef)\s*[(<]/

/** Turns what a rewrite threw into a problem, unless the file's own compiler is about to report it. */
function reportFailure(
  draft: Draft,
  error: unknown,
  suspects: readonly Syntax[],
  isRewritten: boolean,
): void {
  if (error instanceof RangeError) return draft.report([{ ...say.cannotRewrite.tooDeep(), offset: 0 }])
  if (!(error instanceof ParseError)) throw error
  // Left to Vue, these files would get an error about their early syntax, beside or instead of the real one.
  const wouldMislead =
    suspects.includes('style-vars') || (error instanceof MarkupError && suspects.includes('export-setup'))
  const { options, kind, text } = draft
  if (options.purpose === 'migration' || isRewritten || wouldMislead) {
    draft.report([error.problem])
  } else if (kind === 'script' && options.dialects.includes('reactivity-transform') && MAKES_REF.test(text)) {
    // The next tool may know the file's syntax, and would let the macros through.
    draft.report([{ ...say.cannotRewrite.unparsedMacros(error.message), offset: error.offset }])
  }
}

export function run(
  source: string,
  kind: SourceKind,
  suspects: readonly Syntax[],
  options: RewriteOptions,
): Rewrite {
  const draft = new Draft(source, options, kind)
  const { problems, steps } = draft
  // The compiler that follows reports a file that does not parse.
  if (mayHaveIgnoreComments(source, options)) unlessUnparsed(() => draft.run(stripIgnoreComments))
  const stepsForComments = steps.length
  const modules = MODULES.filter(([dialect]) => suspects.includes(dialect))
  const applied: Syntax[] = []
  try {
    for (const [dialect, { find }] of modules) {
      const problem = options.dialects.includes(dialect) ? undefined : find?.(draft.file, options)
      if (problem) draft.report([problem])
    }
    for (const [dialect, { findLookAlikes, rewrite, rewriteInPasses }] of modules) {
      const stepsBefore = steps.length
      if (!options.pluginsFollow) draft.report(findLookAlikes?.(draft.file, options) ?? [])
      if (!options.dialects.includes(dialect)) continue
      if (rewrite) draft.run(rewrite)
      rewriteInPasses?.(draft)
      if (steps.length > stepsBefore) applied.push(dialect)
    }
  } catch (error) {
    reportFailure(draft, error, suspects, steps.length > stepsForComments)
  }
  problems.sort((a, b) => a.offset - b.offset)
  if (steps.length === 0 || problems.some(({ severity }) => severity === 'error')) {
    return { code: source, applied: [], problems }
  }
  return { code: draft.text, applied, problems, map: () => mapOfSteps(steps, options.filename) }
}
