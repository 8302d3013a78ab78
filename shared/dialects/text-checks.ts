// Text checks that run on every file of every build, before any parser is loaded. A dialect that is there is
// never missed; one that is not may be suspected, and then the parse decides.
import type { RewriteOptions, Syntax } from './contract.js'
import { MACRO_MODULE, RENAMED_EXPORTS } from './dropped-names.js'
import { camelize, capitalize } from './text/spelling.js'

export const BUILT_IN_DIRECTIVES = new Set(
  'bind cloak else else-if for html if is memo model on once pre show slot text'.split(' '),
)

const MACRO = new RegExp(
  [
    // Not a property or a key: `schema.$ref`, `'$ref'`, `{ $ref: … }`.
    String.raw`\$(?<![\w$'"]\$|(?<!\.)\.\$)(?:ref|computed|shallowRef|customRef|toRef|fromRefs|raw|defineProps)(?![\w$]|\s*:)`,
    // Not jQuery's `$('selector')`.
    String.raw`\$(?<![\w$]\$|(?<!\.)\.\$)\$?\s*(?:\((?!\s*['"\`])|<|/[*/])`,
    `['"]${MACRO_MODULE}['"]`,
  ].join('|'),
)

export const mayUseMacros = (script: string): boolean => MACRO.test(script)

export const mayHaveIgnoreComments = (source: string, { purpose }: RewriteOptions): boolean =>
  purpose === 'build' && source.includes('sfcloom-ignore')

const RENAMED_EXPORT = new RegExp(String.raw`\b(?:${[...RENAMED_EXPORTS.keys()].join('|')})\b`)
export const NAMES_VUE = /['"](?:vue['"]|@vue\/)/

const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^"'<>])*`
const SCRIPT_TAG = new RegExp(String.raw`<script\b${ATTRIBUTES}>`, 'g')
const STYLE_WITH_VARS = new RegExp(String.raw`<style\b${ATTRIBUTES}\svars\s*=`)
const TEMPLATE_WITH_INHERIT_ATTRS = new RegExp(String.raw`<template\b${ATTRIBUTES}\sinherit-attrs\s*=`)
const TEMPLATE_WITH_SRC = new RegExp(String.raw`<template\b${ATTRIBUTES}\ssrc\s*=`)
const VALUE_EXPORT =
  /\bexport\b(?!\s+(?:type|interface|declare)\b)\s*(?:[{*@/]|(?:const|let|var|function|async|class|abstract|enum|default|namespace)\b)/
const REF_LABEL = new RegExp(
  [
    // `ref:` where no object key can stand.
    String.raw`ref(?<![\w$.:'"-]ref|[,{(]\s*ref)\s*[:/]`,
    // `ref:` before something that is assigned.
    String.raw`ref(?<![\w$.:'"-]ref)\s*:\s*(?:\(\s*[{[]|[[/]|[^\n=]{1,200}(?<![!])=(?![=>]))`,
  ].join('|'),
)

/** The text of a component, cut up roughly. */
export interface RoughBlocks {
  source: string
  scripts: string
  setupTags: string
  setupScripts: string
}

export function cutRoughly(source: string): RoughBlocks {
  const blocks = { source, scripts: '', setupTags: '', setupScripts: '' }
  let scriptsEnd = 0
  let setupEnd = 0
  for (const { 0: tag, index } of source.matchAll(SCRIPT_TAG)) {
    const start = index + tag.length
    // A tag inside what seems to be a script may be the real `<script>`, if the earlier tag stood in a comment.
    if (start > scriptsEnd) {
      const end = source.indexOf('</script', start)
      scriptsEnd = end < 0 ? source.length : end
      blocks.scripts += `${source.slice(start, scriptsEnd)}\n`
    }
    if (!/\ssetup\b/.test(tag)) continue
    blocks.setupTags += tag
    if (start > setupEnd) blocks.setupScripts += `${source.slice(start, (setupEnd = scriptsEnd))}\n`
  }
  return blocks
}

function mayUseUnprefixedDirective({ source, scripts, setupTags }: RoughBlocks): boolean {
  if (!setupTags) return false
  if (TEMPLATE_WITH_SRC.test(source)) return true
  const used = Array.from(source.matchAll(/[\s(,'"]v-([\w-]+)/g), ([, name]) => name)
  const custom = used.filter((name) => !BUILT_IN_DIRECTIVES.has(name)).map(camelize)
  if (custom.length === 0) return false
  const words = new Set(scripts.match(/[\w$]+/g))
  return custom.some((name) => words.has(name) || words.has(capitalize(name)))
}

export const TEXT_CHECKS: Record<Syntax, (blocks: RoughBlocks) => boolean> = {
  'export-setup': ({ setupTags, setupScripts }) =>
    /\ssetup\s*=/.test(setupTags) || VALUE_EXPORT.test(setupScripts),
  'style-vars': ({ source }) => STYLE_WITH_VARS.test(source),
  'ref-labels': ({ setupScripts }) => REF_LABEL.test(setupScripts),
  'early-macros': ({ source, scripts }) =>
    /\b(?:defineEmit|useContext)\b/.test(scripts) || TEMPLATE_WITH_INHERIT_ATTRS.test(source),
  'unprefixed-directives': mayUseUnprefixedDirective,
  'removed-directives': ({ source }) => /(?<![\w-])v-is\b|(?:@|v-on:)vnode/.test(source),
  'renamed-exports': ({ scripts }) => RENAMED_EXPORT.test(scripts) && NAMES_VUE.test(scripts),
  'reactivity-transform': ({ scripts }) => mayUseMacros(scripts),
  'deep-selectors': ({ source }) => />>>|\/deep\/|::v-deep|:deep(?![\w(-])/.test(source),
  'macro-imports': ({ scripts, setupTags }) =>
    !!setupTags && /\bimport\b[^'"]*\b(?:define[A-Z]|withDefaults)/.test(scripts),
}
