import { firstWhere } from '../../source/binary-search.js'

/** A stretch of text. Babel's nodes are spans too, though their types allow for missing positions. */
export interface Span {
  start?: number | null
  end?: number | null
}

export const between = (start: number, end: number): Span => ({ start, end })
export const textOf = (text: string, span: Span): string => text.slice(span.start!, span.end!)
export const contains = (outer: Span, inner: Span): boolean =>
  outer.start! <= inner.start! && inner.end! <= outer.end!
export const inTextOrder = (a: Span, b: Span): number => a.start! - b.start!

/** The matches of a global pattern inside a span. */
export const spansOf = (pattern: RegExp, text: string, span: Span): Span[] =>
  Array.from(textOf(text, span).matchAll(pattern), ({ 0: { length }, index }) =>
    between(span.start! + index, span.start! + index + length),
  )

/** What is left of `whole` without `parts`, which lie inside it. */
export function gapsAround(whole: Span, parts: readonly Span[]): Span[] {
  const gaps: Span[] = []
  let start = whole.start!
  for (const part of [...parts].sort(inTextOrder)) {
    if (part.start! > start) gaps.push(between(start, part.start!))
    start = Math.max(start, part.end!)
  }
  if (start < whole.end!) gaps.push(between(start, whole.end!))
  return gaps
}

/** The index of the first of the sorted `spans` that starts at or after `offset`. */
export const firstFrom = (spans: readonly Span[], offset: number): number =>
  firstWhere(spans, ({ start }) => start! >= offset)

/** Makes a fast test of whether an offset lies in any of `spans`. */
export function coveredBy(spans: readonly Span[]): (offset: number) => boolean {
  const outermost: Span[] = []
  for (const span of [...spans].sort(inTextOrder)) {
    if (span.end! > (outermost.at(-1)?.end ?? -1)) outermost.push(span)
  }
  return (offset) => offset < (outermost[firstFrom(outermost, offset + 1) - 1]?.end ?? 0)
}

/** The span without the white space at its ends. */
export function trimmed(text: string, span: Span): Span {
  const content = textOf(text, span)
  const start = span.end! - content.trimStart().length
  return between(start, start + content.trim().length)
}
