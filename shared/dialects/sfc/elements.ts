import type { SFCTemplateBlock } from '@vue/compiler-sfc'
import { between, indentationAt, startOfOwnLine } from '../text/layout.js'
import { parseUncached, type Blocks } from './blocks.js'
import type { Element, ElementAttribute, Outline } from './markup.js'
import { outlinePug } from './pug-outline.js'

type TemplateNode = NonNullable<SFCTemplateBlock['ast']>['children'][number]
type ElementNode = Extract<TemplateNode, { tag: string }>

// The values of Vue's NodeTypes and ElementTypes, which its SFC compiler does not export.
const ELEMENT = 1
const INTERPOLATION = 5
const ATTRIBUTE = 6
const COMPONENT = 1

function attributeOf({ loc, type }: ElementNode['props'][number], shift: number): ElementAttribute {
  const [head, name, quote] = /^(.[^\s=]*)(?:\s*=\s*(["']?))?/s.exec(loc.source)!
  const [start, end] = [loc.start.offset + shift, loc.end.offset + shift]
  return {
    start,
    end,
    name,
    value: quote === undefined ? undefined : between(start + head.length, end - quote.length),
    isInert: type === ATTRIBUTE && /^(v-|[:@#])/.test(name),
  }
}

function elementOf(text: string, node: ElementNode, shift: number): Element {
  const { tag, tagType, loc, props, isSelfClosing } = node
  const nameAt = (offset: number) => between(offset + shift, offset + shift + tag.length)
  const opening = nameAt(loc.start.offset + 1)
  const closing = isSelfClosing ? -1 : loc.source.lastIndexOf(`</${tag}`)
  const attributes = props.map((prop) => attributeOf(prop, shift))
  const last = attributes.at(-1)
  const isOnOwnLine = last && startOfOwnLine(text, last.start!) !== undefined
  const separator = isOnOwnLine ? `\n${indentationAt(text, last.start!)}` : ' '
  return {
    tag,
    isComponent: tagType === COMPONENT,
    tagNames: closing < 0 ? [opening] : [opening, nameAt(loc.start.offset + closing + 2)],
    attributes,
    vacancy: { offset: (last ?? opening).end!, before: separator, after: '' },
    children: [],
  }
}

/** `shift` is what the nodes' offsets lack to count in `text`. */
function outlineHtml(text: string, nodes: TemplateNode[], shift = 0): Outline {
  const outline: Outline = { language: 'html', roots: [], interpolations: [] }
  const pending = [{ nodes, siblings: outline.roots }]
  for (const { nodes, siblings } of pending) {
    for (const node of nodes) {
      if (node.type === INTERPOLATION) outline.interpolations.push(node.content.loc.source)
      if (node.type !== ELEMENT) continue
      const element = elementOf(text, node, shift)
      siblings.push(element)
      pending.push({ nodes: node.children, siblings: element.children })
    }
  }
  return outline
}

const WRAPPER = '<template>'
const parseMarkup = (html: string): TemplateNode[] =>
  parseUncached(`${WRAPPER}${html}</template>`).descriptor.template?.ast?.children ?? []

const isPug = (lang: string | undefined) => lang === 'pug' || lang === 'jade'

/** Vue's parser knows the tags of HTML and SVG, so it is shown each tag that the Pug has. */
function markComponents(outline: Outline): Outline {
  const elements = [...outline.roots]
  for (const { children } of elements) for (const child of children) elements.push(child)
  const sample = [...new Set(elements.map(({ tag }) => `<${tag}/>`))].join('')
  const nodes = parseMarkup(sample)
  const components = new Set(
    nodes.flatMap((node) => (node.type === ELEMENT && node.tagType === COMPONENT ? node.tag : [])),
  )
  for (const element of elements) element.isComponent = components.has(element.tag)
  return outline
}

/** Absent when there is no template, or it is in another file or an unknown language. */
export function outlineOf(text: string, { template, markup }: Blocks): Outline | undefined {
  if (markup?.lang === 'html') return outlineHtml(text, parseMarkup(markup.text), -WRAPPER.length)
  if (isPug(markup?.lang)) return markComponents(outlinePug(text, between(0, text.length)))
  if (!template || template.attributes.has('src')) return undefined
  if (isPug(template.lang)) return markComponents(outlinePug(text, template.content))
  return (template.lang ?? 'html') === 'html' ? outlineHtml(text, template.ast?.children ?? []) : undefined
}
