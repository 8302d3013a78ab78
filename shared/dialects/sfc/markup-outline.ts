import type { Span } from '../text/spans.js'

export interface ElementAttribute extends Span {
  /** The name as written, such as `:style` or `v-for`. */
  name: string
  /** The value, without its quotes. */
  value?: Span
  /** Whether it is a directive that Vue ignores, under `v-pre`. */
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

export interface MarkupOutline {
  language: 'html' | 'pug'
  roots: Element[]
  /** The expressions between `{{` and `}}`. */
  interpolations: string[]
  /** The comments, in order. `followsText` marks a comment that ends a block of plain text in Pug. */
  comments: (Span & { followsText?: boolean })[]
}
