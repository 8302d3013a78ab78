import * as say from '../../messages/catalogue/index.js'
import type { Pass } from '../rewrite-pass.js'
import { addAttribute, escapeAttribute } from '../sfc/add-attribute.js'
import { splitLoop, variablesIn } from '../sfc/expression-variables.js'
import type { Element } from '../sfc/markup-outline.js'
import { textOf } from '../text/spans.js'

/** Tags that render their children and no element of their own. */
const TRANSPARENT = /^(template|[Tt]ransition|[Kk]eep-?[Aa]live|[Ss]uspense|[Tt]eleport)$/

const attributeOf = ({ attributes }: Element, name: RegExp) =>
  attributes.find((attribute) => name.test(attribute.name))

function isTransparent(element: Element): boolean {
  const isBareGroup =
    /^[Tt]ransition-?[Gg]roup$/.test(element.tag) && !attributeOf(element, /^(v-bind)?:?tag$/)
  return isBareGroup || TRANSPARENT.test(element.tag)
}

function bindStyle(pass: Pass, element: Element, styles: readonly string[]): void {
  const { text } = pass.file
  const bound = attributeOf(element, /^(v-bind)?:style$/)
  const list = styles.join(', ')
  if (!bound) return addAttribute(pass, element, ':style', styles.length > 1 ? `[${list}]` : list)
  if (!bound.value)
    return pass.editor.replace(bound, `${bound.name}="${escapeAttribute(pass, `[style, ${list}]`, '"')}"`)
  const quote = text[bound.value.end!]
  const isQuoted = bound.value.end! < bound.end!
  const added = escapeAttribute(pass, list, isQuoted ? quote : '"')
  pass.editor.wrap(bound.value, isQuoted ? '[' : '"[', isQuoted ? `, ${added}]` : `, ${added}]"`)
}

function refuseHiddenVariables(pass: Pass, element: Element, needed: readonly string[]): void {
  const loop = attributeOf(element, /^v-for$/)
  const hidden =
    loop?.value && splitLoop(textOf(pass.file.text, loop.value)).aliases.find((name) => needed.includes(name))
  if (hidden) pass.report(loop, say.cannotRewrite.hiddenVar(hidden))
}

/**
 * Adds style objects to the root elements, which works on the server too. `expressions` are what the objects
 * read. Returns whether every root got them.
 */
export function styleRoots(pass: Pass, styles: readonly string[], expressions: readonly string[]): boolean {
  // A Markdown page has an outline too, but its root is made by the site's generator.
  const outline = pass.file.blocks.template && pass.file.template.outline
  const variables = expressions.flatMap(variablesIn)
  const pending = [...(outline?.roots ?? [])]
  let isComplete = !!outline
  for (const element of pending) {
    refuseHiddenVariables(pass, element, variables)
    if (element.tag === 'slot' || attributeOf(element, /^v-pre$/)) isComplete = false
    else if (isTransparent(element)) pending.push(...element.children)
    else bindStyle(pass, element, styles)
  }
  return isComplete
}
