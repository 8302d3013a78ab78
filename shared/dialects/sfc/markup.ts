import type { Span } from '../text/spans.js'

export interface ElementAttribute extends Span {
  /** As written, such as `:style` or `v-for`. */
  name: string
  /** Without its quotes. */
  value?: Span
  /** Whether Vue ignores it, under `v-pre`. */
  isInert?: boolean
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

export interface TemplateOutline {
  language: 'html' | 'pug'
  roots: Element[]
  /** The expressions between `{{` and `}}`. */
  interpolations: string[]
  /** In the order of the text. `followsText` marks one that ends a block of plain text in Pug. */
  comments: (Span & { followsText?: boolean })[]
}
