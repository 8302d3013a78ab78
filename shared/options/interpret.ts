import { type Dialect, LEGACY_DIALECTS, type RewriteOptions, SCRIPT_DIALECTS } from '../dialects/contract.js'
import * as checks from '../messages/catalogue/checks.js'
import type { Level } from '../messages/message.js'
import type { Options } from './types.js'

/** The functions of a tag's name in `compilerOptions`. Their answers are recorded, so results can be cached. */
export const TAG_PREDICATES = ['isCustomElement', 'isNativeTag', 'isVoidTag', 'isPreTag'] as const

export function isCustomElement({ customElement = /\.ce\.vue$/ }: Options, file: string): boolean {
  if (typeof customElement === 'function') return Boolean(customElement(file))
  // Unlike `test`, `search` keeps no state in a global RegExp.
  return typeof customElement === 'boolean' ? customElement : file.search(customElement) >= 0
}

/** The levels that the user has chosen, by code. For one check, `messages` wins over `checks`. */
export function levelsOf(options: Options): Partial<Record<string, Level>> {
  const levels = { ...options.messages }
  for (const { code } of Object.values(checks)) levels[code] ??= options.checks
  return levels
}

function enabledDialects({ legacySyntax, reactivityTransform }: Options): Dialect[] {
  const legacy = legacySyntax === true ? LEGACY_DIALECTS : Array.isArray(legacySyntax) ? legacySyntax : []
  return reactivityTransform ? [...legacy, 'reactivity-transform'] : [...legacy]
}

export function rewriteOptions(filename: string, options: Options): RewriteOptions {
  return {
    filename,
    dialects: enabledDialects(options),
    parserPlugins: options.babelParserPlugins,
    purpose: 'build',
  }
}

/** Whether a dialect is on that the project's JavaScript and TypeScript files may be written in. */
export function rewritesScripts(options: Options): boolean {
  const enabled = enabledDialects(options)
  return SCRIPT_DIALECTS.some((dialect) => enabled.includes(dialect))
}

/** A name wins over `*`, and a list that only excludes allows the rest. */
export function allowsCustomBlock(list: NonNullable<Options['customBlocks']>, name: string): boolean {
  if (typeof list === 'function') return list(name)
  if (list.includes(`!${name}`)) return false
  if (list.includes(name)) return true
  if (list.includes('!*')) return false
  return list.includes('*') || (list.length > 0 && list.every((entry) => entry.startsWith('!')))
}
