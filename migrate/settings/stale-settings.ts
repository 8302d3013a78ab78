// Settings that served the old syntax. They are named and not removed: a file that is not migrated may need them.
import path from 'node:path'
import { isSpentMacroModule, LEGACY_DIALECTS, splitPage, type Syntax } from '../../shared/dialects/index.js'
import { type Message, say } from '../../shared/index.js'
import { kindOf } from '../files/languages.js'
import type { Finding } from '../notice.js'
import { tokensOf, type Token } from './tokens.js'

const MAY_HAVE_SETTINGS = /reactivity-?transform|ref-?(transform|sugar)|legacySyntax|macros|global.*\$/i
const OPTION = /^(reactivityTransform|refTransform|refSugar)$/
const PLUGIN = /^@vue(-macros)?\/(reactivity|ref)-transform(\/(?!macros)|$)/
/** These plugins have the transform on, unless an option says otherwise. */
const ALL_OF_VUE_MACROS = /^(@vue-macros\/nuxt|(unplugin-)?vue-macros\/(vite|webpack|rollup|rspack|nuxt))$/
const MACRO = /^\$(ref|computed|shallowRef|customRef|toRef|fromRefs|raw|defineProps)$/
const CONFIGURES_VUE =
  /plugin-vue|vue-loader|sfcloom|vue(3)?-jest|compiler-sfc|unplugin-vue|vue-macros|defineNuxtConfig/
const CONFIG_NAME =
  /^(package\.json|[jt]sconfig.*\.json|\..*(eslint|oxlint)rc.*|.*\.(conf|config)(\..+)?\.([cm]?[jt]s|json)|webpack\..*[jt]s)$/

/** Whether the name is that of a file of settings. */
export const isConfig = (file: string): boolean => CONFIG_NAME.test(path.basename(file))

const warning = (message: Message, offset: number): Finding => ({ ...message, kind: 'setting', offset })

/** Whether the token is a key that is given anything but `false`. */
function isTurnedOn(tokens: Token[], index: number): boolean {
  const [previous, next, value] = [-1, 1, 2].map((step) => tokens[index + step]?.value ?? '')
  if (next === ':' || next === '=') return value !== 'false' && value !== '='
  return tokens[index].type === 'word' && /^[{,]$/.test(previous) && /^[,}]$/.test(next)
}

function inComments(comments: Token[]): Finding[] {
  return comments.flatMap(({ value, offset }) => {
    const referred = /^\/\/\/\s*<reference\s+(?:types|path)\s*=\s*['"](?:.*node_modules\/)?([^'"]*)/.exec(
      value,
    )?.[1]
    if (referred && isSpentMacroModule(referred)) return warning(say.staleSetting.reference(), offset)
    const globals = /^\/\*\s*globals?\s([^]*)/.exec(value)?.[1].split(/[^\w$]+/) ?? []
    return globals.some((name) => MACRO.test(name)) ? warning(say.staleSetting.lintComment(), offset) : []
  })
}

/** Where the tokens turn the Reactivity Transform on. */
function switches(tokens: Token[]): Finding[] {
  return tokens.flatMap(({ type, value, offset }, index) => {
    if (PLUGIN.test(value)) return warning(say.staleSetting.plugin(value), offset)
    const inQuery = type === 'string' && /[?&](reactivityTransform|refSugar)(?!=false)/.exec(value)?.[1]
    const name = inQuery || (OPTION.test(value) && isTurnedOn(tokens, index) && value)
    return name ? warning(say.staleSetting.option(name), offset) : []
  })
}

function macroModules(tokens: Token[]): Finding[] {
  let isGeneratedListNamed = false
  return tokens.flatMap(({ type, value, offset }, index) => {
    if (type !== 'string' || !isSpentMacroModule(value.replace(/^.*node_modules\//, ''))) return []
    const before = tokens.slice(Math.max(0, index - 3), index).map((token) => token.value)
    if (before.join(' ') === 'typeof import (') {
      if (isGeneratedListNamed) return []
      isGeneratedListNamed = true
      return warning(say.staleSetting.declarations(value), offset)
    }
    // The rewrite removes an import of macros, and `findLeftovers` reports any other name in that import.
    const keyword = tokens.slice(0, index).findLast((token) => /^(im|ex)port$/.test(token.value))
    if (before.at(-1) === 'from' && keyword?.value === 'import') return []
    return warning(say.staleSetting.module(value), offset)
  })
}

/** `$` and `$$` count only beside the other macros, since they may be jQuery's. */
function lintGlobals(tokens: Token[]): Finding[] {
  const named = tokens.filter(({ type, value }, index) => {
    const isGlobal =
      tokens[index + 1]?.value === ':'
        ? /^(read|writ|true|false)/.test(tokens[index + 2]?.value)
        : type === 'string'
    return isGlobal && (MACRO.test(value) || /^\$\$?$/.test(value))
  })
  if (!named.some(({ value }) => MACRO.test(value))) return []
  return named.map(({ value, offset }) => warning(say.staleSetting.lintGlobal(value), offset))
}

/** `configuring` is empty unless the file may configure Vue's compiler. */
function scan(text: string, file: string) {
  const isYaml = /\.ya?ml$/.test(file) || (file.endsWith('rc') && !/^\s*[{/]/.test(text))
  const all = tokensOf(kindOf(file) === 'page' ? splitPage(text).blocks : text, isYaml)
  const isScriptOrData = !/^(component|page)$/.test(kindOf(file) ?? '')
  const tokens = isScriptOrData ? all.filter(({ type }) => type !== 'comment') : []
  const configuring =
    isConfig(file) || /(^|[\\/])config\.\w+$/.test(file) || CONFIGURES_VUE.test(text) ? tokens : []
  return { comments: all.filter(({ type }) => type === 'comment'), tokens, configuring }
}

export function turnsMacrosOn(text: string, file: string): boolean {
  if (!MAY_HAVE_SETTINGS.test(text)) return false
  const { configuring } = scan(text, file)
  const has = (pattern: RegExp) => configuring.some(({ value }) => pattern.test(value))
  return switches(configuring).length > 0 || (has(ALL_OF_VUE_MACROS) && !has(OPTION))
}

export function findSettings(text: string, file: string, dialects: readonly Syntax[]): Finding[] {
  if (!isConfig(file) && !MAY_HAVE_SETTINGS.test(text)) return []
  const { comments, tokens, configuring } = scan(text, file)
  const findings: Finding[] = []
  if (dialects.includes('reactivity-transform')) {
    findings.push(...inComments(comments), ...switches(configuring), ...macroModules(tokens))
    if (isConfig(file)) findings.push(...lintGlobals(tokens))
  }
  if (LEGACY_DIALECTS.every((dialect) => dialects.includes(dialect))) {
    for (const [index, { value, offset }] of configuring.entries())
      if (value === 'legacySyntax' && isTurnedOn(configuring, index))
        findings.push(warning(say.staleSetting.legacySyntax(), offset))
  }
  return findings
}
