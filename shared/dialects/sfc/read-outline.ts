import type { SFCTemplateBlock } from '@vue/compiler-sfc'
import { separatorLike } from '../text/layout.js'
import { between, inTextOrder, textOf } from '../text/spans.js'
import { parseUncached, type Blocks } from './blocks.js'
import { outlinePug } from './pug-outline.js'
import type { Element, ElementAttribute, MarkupOutline } from './markup-outline.js'

type TemplateNode = NonNullable<SFCTemplateBlock['ast']>['children'][number]
type ElementNode = Extract<TemplateNode, { tag: string }>

// The values of Vue's NodeTypes and ElementTypes, which its SFC compiler does not export.
const ELEMENT = 1
const COMMENT = 3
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
  const separator = last ? separatorLike(text, last, ' ') : ' '
  return {
    tag,
    isComponent: tagType === COMPONENT,
    tagNames: closing < 0 ? [opening] : [opening, nameAt(loc.start.offset + closing + 2)],
    attributes,
    vacancy: { offset: (last ?? opening).end!, before: separator, after: '' },
    children: [],
  }
}

const WRAPPER = '<template>'

/** `html` is the part of `text` from `offset` on, with whatever is no markup made blank. */
function outlineHtml(text: string, html: string, offset: number): MarkupOutline {
  const outline: MarkupOutline = { language: 'html', roots: [], interpolations: [], comments: [] }
  const nodes = parseUncached(`${WRAPPER}${html}</template>`).descriptor.template?.ast?.children ?? []
  const shift = offset - WRAPPER.length
  const pending = [{ nodes, siblings: outline.roots }]
  for (const { nodes, siblings } of pending) {
    for (const node of nodes) {
      if (node.type === INTERPOLATION) outline.interpolations.push(node.content.loc.source)
      if (node.type === COMMENT && node.loc.source.endsWith('-->'))
        outline.comments.push(between(node.loc.start.offset + shift, node.loc.end.offset + shift))
      if (node.type !== ELEMENT) continue
      const element = elementOf(text, node, shift)
      siblings.push(element)
      pending.push({ nodes: node.children, siblings: element.children })
    }
  }
  outline.comments.sort(inTextOrder)
  return outline
}

/** Vue's parser knows the tags of HTML and SVG, so it is shown each tag that the Pug has. */
function markComponents(outline: MarkupOutline): MarkupOutline {
  const elements = [...outline.roots]
  for (const { children } of elements) for (const child of children) elements.push(child)
  const sample = [...new Set(elements.map(({ tag }) => `<${tag}/>`))].join('')
  const components = new Set(
    outlineHtml(sample, sample, 0).roots.flatMap(({ tag, isComponent }) => (isComponent ? tag : [])),
  )
  for (const element of elements) element.isComponent = components.has(element.tag)
  return outline
}

/** Gives nothing if there is no template, or the template is in another file or an unknown language. */
export function outlineOf(text: string, { template, markup }: Blocks): MarkupOutline | undefined {
  if (!markup && (!template || template.attributes.has('src'))) return undefined
  const lang = markup?.lang ?? template!.lang ?? 'html'
  const content = markup ? between(0, text.length) : template!.content
  if (lang === 'pug' || lang === 'jade') return markComponents(outlinePug(text, content))
  return lang === 'html'
    ? outlineHtml(text, textOf(markup?.text ?? text, content), content.start!)
    : undefined
}
