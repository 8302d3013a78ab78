import {
  DIALECTS,
  SCRIPT_DIALECTS,
  type Returned,
  type Rewrite,
  type RewriteOptions,
  type Syntax,
} from './contract.js'
import { REMOVED_EXPORTS } from './dropped-names.js'
import { ParseError } from './parse-error.js'
import type { ParsedFile } from './parsed-file.js'
import type { FileKind } from './pipeline.js'
import type { Leftovers } from './left-to-migrate.js'
import type { ParserPlugin } from './script/parse.js'
import { splitPage } from './sfc/markdown-page.js'
import { glanceAt, NAMES_VUE, SIGNS, type Glance } from './signs.js'

export { readFramedMessage } from '../messages/framed-message.js'
export { findExcess } from '../messages/limits.js'
export { capturingWarnings } from '../messages/printed-warnings.js'
export * from './contract.js'
export { isSpentMacroModule, VUE_MACROS_PACKAGE } from './dropped-names.js'
export type { Leftovers } from './left-to-migrate.js'
export { blank, isPage, splitPage } from './sfc/markdown-page.js'

/** Brings in the parsers, which most files never need. */
const pipeline = () => require('./pipeline.js') as typeof import('./pipeline.js')

const glanceAtWhole = (source: string): Glance => ({
  source,
  scripts: source,
  setupTags: '',
  setupScripts: '',
})

function rewrite(
  source: string,
  kind: FileKind,
  glance: Glance,
  candidates: readonly Syntax[],
  options: RewriteOptions,
): Rewrite {
  const suspects = candidates.filter((syntax) => SIGNS[syntax](glance))
  return suspects.length > 0
    ? pipeline().runOn(source, kind, suspects, options)
    : { code: source, applied: [], problems: [] }
}

const askedFor = (options: RewriteOptions, among: readonly Syntax[]) =>
  among.filter((syntax) => options.dialects.includes(syntax))

/** A build also looks for the dialects that are turned off, to report them. */
const soughtAmong = (all: readonly Syntax[], options: RewriteOptions) =>
  options.purpose === 'build' ? all : askedFor(options, all)

/** Rewrites a `.vue` file to today's syntax. */
export function rewriteComponent(source: string, options: RewriteOptions): Rewrite {
  return rewrite(
    source,
    'component',
    glanceAt(source),
    options.purpose === 'build' ? DIALECTS : options.dialects,
    options,
  )
}

/** Rewrites a JavaScript or TypeScript file. */
export function rewriteScript(source: string, options: RewriteOptions): Rewrite {
  const isDeclarationFile = /\.d\.[cm]?ts$/.test(options.filename)
  const candidates = soughtAmong(isDeclarationFile ? ['renamed-exports'] : SCRIPT_DIALECTS, options)
  return rewrite(source, 'script', glanceAtWhole(source), candidates, options)
}

/** Rewrites a Markdown page, and leaves its code samples alone. */
export function rewritePage(source: string, options: RewriteOptions): Rewrite {
  const glance = { ...glanceAt(splitPage(source).blocks), source }
  return rewrite(source, 'page', glance, options.dialects, options)
}

/** Rewrites the file that a `<template src>` names. */
export function rewriteTemplate(source: string, lang: string, options: RewriteOptions): Rewrite {
  const candidates = soughtAmong(['removed-directives'], options)
  return rewrite(source, { templateIn: lang }, glanceAtWhole(source), candidates, options)
}

/** Rewrites a stylesheet that a scoped `<style>` takes in. */
export function rewriteStylesheet(source: string, lang: string, options: RewriteOptions): Rewrite {
  return rewrite(
    source,
    { stylesIn: lang },
    glanceAtWhole(source),
    askedFor(options, ['deep-selectors']),
    options,
  )
}

/** Absent if the file does not parse. */
function inspect<T>(
  source: string,
  kind: FileKind,
  filename: string,
  look: (file: ParsedFile) => T,
): T | undefined {
  try {
    return look(pipeline().parseFile(source, kind, { filename }))
  } catch (error) {
    if (error instanceof ParseError || error instanceof RangeError) return undefined
    throw error
  }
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
  const { Shapes } = require('./reactivity/shapes.js') as typeof import('./reactivity/shapes.js')
  const { findMacros } = require('./reactivity/macros.js') as typeof import('./reactivity/macros.js')
  return inspect(source, 'script', filename, (file) =>
    new Shapes(file, findMacros(file)).returnedByExport(name),
  )
}

/** Babel's plugins for a `lang` or a file extension, as lists to try in turn. */
export function parserPluginsFor(lang: string): ParserPlugin[][] {
  const { languageOfFile, pluginLists } = require('./script/parse.js') as typeof import('./script/parse.js')
  return pluginLists(languageOfFile(`.${lang}`))
}
