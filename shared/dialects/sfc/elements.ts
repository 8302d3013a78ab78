import type { SFCTemplateBlock } from '@vue/compiler-sfc'
import { between, indentationAt, startOfOwnLine, type Span } from '../text/layout.js'
import { parseUncached, type Blocks } from './blocks.js'
import { outlinePug } from './pug-outline.js'

export interface ElementAttribute extends Span {
  /** As written, such as `:style` or `v-for`. */
  name: string
  /** Without its quotes. */
  value?: Span
}

/** As much of an element as the dialects need, whether it is written in HTML or in Pug. */
export interface Element {
  tag: string
  /** Whether the tag may name a component. */
  isComponent: boolean
  /** The tag's name, where it opens and where it closes. */
  tagNames: Span[]
  attributes: ElementAttribute[]
  /** Where one more attribute goes, and what has to be written around it. */
  vacancy: { offset: number; before: string; after: string }
  children: Element[]
}

export interface Outline {
  language: 'html' | 'pug'
  roots: Element[]
  /** The expressions between `{{` and `}}`. */
  interpolations: string[]
}

type TemplateNode = NonNullable<SFCTemplateBlock['ast']>['children'][number]
type ElementNode = Extract<TemplateNode, { tag: string }>

// The values of Vue's NodeTypes and ElementTypes, which its SFC compiler does not export.
const ELEMENT = 1
const INTERPOLATION = 5
const COMPONENT = 1

function attributeOf({ loc }: ElementNode['props'][number]): ElementAttribute {
  const [head, name, quote] = /^(.[^\s=]*)(?:\s*=\s*(["']?))?/s.exec(loc.source)!
  const [start, end] = [loc.start.offset, loc.end.offset]
  return {
    start,
    end,
    name,
    value: quote === undefined ? undefined : between(start + head.length, end - quote.length),
  }
}

function elementOf(text: string, { tag, tagType, loc, props, isSelfClosing }: ElementNode): Element {
  const nameAt = (offset: number) => between(offset, offset + tag.length)
  const opening = nameAt(loc.start.offset + 1)
  const closing = isSelfClosing ? -1 : loc.source.lastIndexOf(`</${tag}`)
  const attributes = props.map(attributeOf)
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

function outlineHtml(text: string, nodes: TemplateNode[]): Outline {
  const outline: Outline = { language: 'html', roots: [], interpolations: [] }
  const pending = [{ nodes, siblings: outline.roots }]
  for (const { nodes, siblings } of pending) {
    for (const node of nodes) {
      if (node.type === INTERPOLATION) outline.interpolations.push(node.content.loc.source)
      if (node.type !== ELEMENT) continue
      const element = elementOf(text, node)
      siblings.push(element)
      pending.push({ nodes: node.children, siblings: element.children })
    }
  }
  return outline
}

/** Vue's parser knows the tags of HTML and SVG, so it is shown each tag that the Pug has. */
function markComponents(outline: Outline): Outline {
  const elements = [...outline.roots]
  for (const { children } of elements) for (const child of children) elements.push(child)
  const sample = [...new Set(elements.map(({ tag }) => `<${tag}/>`))].join('')
  const nodes = parseUncached(`<template>${sample}</template>`).descriptor.template?.ast?.children ?? []
  const components = new Set(
    nodes.flatMap((node) => (node.type === ELEMENT && node.tagType === COMPONENT ? node.tag : [])),
  )
  for (const element of elements) element.isComponent = components.has(element.tag)
  return outline
}

/** Absent when there is no template, or it is in another file or an unknown language. */
export function outlineOf(text: string, { template }: Blocks): Outline | undefined {
  if (!template || template.attributes.has('src')) return undefined
  if (template.lang === 'pug' || template.lang === 'jade')
    return markComponents(outlinePug(text, template.content))
  return (template.lang ?? 'html') === 'html' ? outlineHtml(text, template.ast?.children ?? []) : undefined
}
