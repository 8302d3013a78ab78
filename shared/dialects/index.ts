import {
  DEPRECATIONS,
  DIALECTS,
  SCRIPT_DIALECTS,
  type Returned,
  type Rewrite,
  type RewriteOptions,
  type Syntax,
} from './contract.js'
import { REMOVED_EXPORTS } from './dropped-names.js'
import type { Leftovers } from './left-to-migrate.js'
import { unlessUnparsed } from './parse-error.js'
import type { SourceKind, ParsedFile } from './parsed-file.js'
import type { ParserPlugin } from './script/parse.js'
import { splitPage } from './sfc/markdown-page.js'
import { cutRoughly, mayHaveIgnoreComments, NAMES_VUE, TEXT_CHECKS, type RoughBlocks } from './text-checks.js'

export { readFramedMessage } from '../messages/framed-message.js'
export { findExcess } from '../messages/limits.js'
export { capturingWarnings } from '../messages/printed-warnings.js'
export * from './contract.js'
export { isSpentMacroModule, VUE_MACROS_PACKAGE } from './dropped-names.js'
export type { Leftovers } from './left-to-migrate.js'
export { memoized } from './memoized.js'
export { blank, isPage, splitPage } from './sfc/markdown-page.js'

/** `candidates` are the syntaxes that a file of this kind can be in. */
function rewrite(
  source: string,
  kind: SourceKind,
  candidates: readonly Syntax[],
  options: RewriteOptions,
  blocks: RoughBlocks = { source, scripts: source, setupTags: '', setupScripts: '' },
): Rewrite {
  // A build also looks for the dialects that are turned off, to report them.
  const sought: readonly Syntax[] = options.purpose === 'build' ? DIALECTS : options.dialects
  const suspects = candidates.filter((syntax) => sought.includes(syntax) && TEXT_CHECKS[syntax](blocks))
  if (suspects.length === 0 && !mayHaveIgnoreComments(source, options))
    return { code: source, applied: [], problems: [] }
  // The pipeline brings in the parsers, which most files never need.
  const { run } = require('./pipeline.js') as typeof import('./pipeline.js')
  return run(source, kind, suspects, options)
}

/** Rewrites a `.vue` file to today's syntax. */
export function rewriteComponent(source: string, options: RewriteOptions): Rewrite {
  return rewrite(source, 'component', [...DIALECTS, ...DEPRECATIONS], options, cutRoughly(source))
}

/** Rewrites a JavaScript or TypeScript file. */
export function rewriteScript(source: string, options: RewriteOptions): Rewrite {
  const isDeclarationFile = /\.d\.[cm]?ts$/.test(options.filename)
  return rewrite(source, 'script', isDeclarationFile ? ['renamed-exports'] : SCRIPT_DIALECTS, options)
}

/** Rewrites a Markdown page, and leaves its code samples alone. */
export function rewritePage(source: string, options: RewriteOptions): Rewrite {
  return rewrite(source, 'page', options.dialects, options, {
    ...cutRoughly(splitPage(source).blocks),
    source,
  })
}

/** Rewrites the file that a `<template src>` names. */
export function rewriteTemplate(source: string, lang: string, options: RewriteOptions): Rewrite {
  return rewrite(source, { templateIn: lang }, ['removed-directives'], options)
}

/** Rewrites a stylesheet that a scoped `<style>` takes in. */
export function rewriteStylesheet(source: string, lang: string, options: RewriteOptions): Rewrite {
  return rewrite(source, { stylesIn: lang }, ['deep-selectors'], options)
}

/** Gives nothing if the file does not parse. */
function inspect<T>(
  source: string,
  kind: SourceKind,
  filename: string,
  look: (file: ParsedFile) => T,
): T | undefined {
  const { ParsedFile } = require('./parsed-file.js') as typeof import('./parsed-file.js')
  return unlessUnparsed(() => look(ParsedFile.of(source, kind, { filename })))
}

const MAY_REMAIN = new RegExp(
  String.raw`(?<![\w$.])\$[a-zA-Z]\w*\s*[(<]|/macros\b|\}\s*=\s*defineProps|\b(?:defineModel|useContext)\b`,
)
const REMOVED_EXPORT = new RegExp(String.raw`\b(?:${REMOVED_EXPORTS.join('|')})\b`)

/** What is left for the user in a file that has been rewritten. */
export function findLeftovers(
  source: string,
  kind: 'component' | 'page' | 'script',
  filename: string,
): Leftovers {
  if (!MAY_REMAIN.test(source) && !(NAMES_VUE.test(source) && REMOVED_EXPORT.test(source)))
    return { leftovers: [] }
  const { leftoversIn } = require('./left-to-migrate.js') as typeof import('./left-to-migrate.js')
  return inspect(source, kind, filename, leftoversIn) ?? { leftovers: [] }
}

/** What a function that a script file exports is sure to return. */
export function returnedByExport(source: string, filename: string, name: string): Returned | undefined {
  const { MemberFinder } =
    require('./reactivity/known-members.js') as typeof import('./reactivity/known-members.js')
  const { findMacros } = require('./reactivity/macros.js') as typeof import('./reactivity/macros.js')
  return inspect(source, 'script', filename, (file) =>
    new MemberFinder(file, findMacros(file)).returnedByExport(name),
  )
}

/** Babel's plugins for a `lang` or a file extension, as lists to try in turn. */
export function parserPluginsFor(lang: string): ParserPlugin[][] {
  const { languageOfFile, pluginLists } = require('./script/parse.js') as typeof import('./script/parse.js')
  return pluginLists(languageOfFile(`.${lang}`))
}
