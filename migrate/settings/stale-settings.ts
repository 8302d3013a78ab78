// Settings that served the old syntax. They are named and not removed: a file that is not migrated may need them.
import path from 'node:path'
import { isSpentMacroModule, LEGACY_DIALECTS, splitPage, type Syntax } from '../../shared/dialects/index.js'
import { kindOf } from '../files/languages.js'
import type { Finding } from '../output/notice.js'
import { tokensOf, type Token } from './tokens.js'

const MAY_HAVE_SETTINGS = /reactivity-?transform|ref-?(transform|sugar)|legacySyntax|macros|global.*\$/i
const OPTION = /^(reactivityTransform|refTransform|refSugar)$/
const PLUGIN = /^@vue(-macros)?\/(reactivity|ref)-transform(\/(?!macros)|$)/
/** These have the transform on, unless an option says otherwise. */
const ALL_OF_VUE_MACROS = /^(@vue-macros\/nuxt|(unplugin-)?vue-macros\/(vite|webpack|rollup|rspack|nuxt))$/
const MACRO = /^\$(ref|computed|shallowRef|customRef|toRef|fromRefs|raw|defineProps)$/
const CONFIGURES_VUE =
  /plugin-vue|vue-loader|sfcloom|vue(3)?-jest|compiler-sfc|unplugin-vue|vue-macros|defineNuxtConfig/
const CONFIG_NAME =
  /^(package\.json|[jt]sconfig.*\.json|\..*(eslint|oxlint)rc.*|.*\.(conf|config)(\..+)?\.([cm]?[jt]s|json)|webpack\..*[jt]s)$/
const ONCE_UNUSED = 'once no file uses the macros.'

/** Whether the name is that of a file of settings. */
export const isConfig = (file: string): boolean => CONFIG_NAME.test(path.basename(file))

const warning = (message: string, offset: number): Finding => ({
  kind: 'setting',
  severity: 'warning',
  message,
  offset,
})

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
    if (referred && isSpentMacroModule(referred))
      return warning(`This line declares the macros. Remove it ${ONCE_UNUSED}`, offset)
    const globals = /^\/\*\s*globals?\s([^]*)/.exec(value)?.[1].split(/[^\w$]+/) ?? []
    return globals.some((name) => MACRO.test(name))
      ? warning(`This tells ESLint of the macros. Remove them ${ONCE_UNUSED}`, offset)
      : []
  })
}

/** Where the tokens turn the Reactivity Transform on. */
function switches(tokens: Token[]): Finding[] {
  return tokens.flatMap(({ type, value, offset }, index) => {
    if (PLUGIN.test(value))
      return warning(`\`${value}\` compiles the macros. Remove it, and its uses, ${ONCE_UNUSED}`, offset)
    const inQuery = type === 'string' && /[?&](reactivityTransform|refSugar)(?!=false)/.exec(value)?.[1]
    const name = inQuery || (OPTION.test(value) && isTurnedOn(tokens, index) && value)
    return name ? warning(`\`${name}\` turns the macros on. Remove it ${ONCE_UNUSED}`, offset) : []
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
      return warning(
        `This file declares the macros from \`${value}\`. Remove them, or have it generated again, ${ONCE_UNUSED}`,
        offset,
      )
    }
    // An import of the macros is rewritten, and what else it imports is named apart.
    const keyword = tokens.slice(0, index).findLast((token) => /^(im|ex)port$/.test(token.value))
    if (before.at(-1) === 'from' && keyword?.value === 'import') return []
    return warning(`\`${value}\` provides the macros. Remove it from here ${ONCE_UNUSED}`, offset)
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
  return named.map(({ value, offset }) =>
    warning(`\`${value}\` is listed as a global. Remove it ${ONCE_UNUSED}`, offset),
  )
}

function read(text: string, file: string) {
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
  const { configuring } = read(text, file)
  const has = (pattern: RegExp) => configuring.some(({ value }) => pattern.test(value))
  return switches(configuring).length > 0 || (has(ALL_OF_VUE_MACROS) && !has(OPTION))
}

export function findSettings(text: string, file: string, dialects: readonly Syntax[]): Finding[] {
  if (!isConfig(file) && !MAY_HAVE_SETTINGS.test(text)) return []
  const { comments, tokens, configuring } = read(text, file)
  const findings: Finding[] = []
  if (dialects.includes('reactivity-transform')) {
    findings.push(...inComments(comments), ...switches(configuring), ...macroModules(tokens))
    if (isConfig(file)) findings.push(...lintGlobals(tokens))
  }
  if (LEGACY_DIALECTS.every((dialect) => dialects.includes(dialect))) {
    const options = configuring.filter(
      ({ value }, index) => value === 'legacySyntax' && isTurnedOn(configuring, index),
    )
    for (const { offset } of options)
      findings.push(
        warning('`legacySyntax` builds the early syntax. Remove it once no file has that.', offset),
      )
  }
  return findings
}
