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

const SPACES = /[ \t]*/y
const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y
const CONTINUATION = /[([`+\-/]|<(?!\/)/y
const BLANK_TO_LINE_END = /[ \t]*\r?\n/y
const COMMENTS_TO_LINE_END = /(?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/(?:(?!<\/script).)*)?\r?\n/y

/** Where a sticky pattern's match at `offset` ends. */
export function endOfMatch(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : undefined
}

export const skipSpaces = (text: string, offset: number): number => endOfMatch(SPACES, text, offset)!

/** The start of the next token of a script. */
export const skipTrivia = (text: string, offset: number): number => endOfMatch(TRIVIA, text, offset)!

/** Whether the next token would continue a statement that ends at `offset` without a semicolon. */
export const wouldContinue = (text: string, offset: number): boolean =>
  endOfMatch(CONTINUATION, text, skipTrivia(text, offset)) !== undefined

export function skipSpacesBack(text: string, offset: number): number {
  while (text[offset - 1] === ' ' || text[offset - 1] === '\t') offset--
  return offset
}

/** The start of the line, if only indentation comes before `offset`. */
export function startOfOwnLine(text: string, offset: number): number | undefined {
  const start = skipSpacesBack(text, offset)
  return start === 0 || text[start - 1] === '\n' ? start : undefined
}

/** The start of the next line, if this one is blank from `offset` on. */
export const pastBlankRest = (text: string, offset: number): number | undefined =>
  endOfMatch(BLANK_TO_LINE_END, text, offset)

/** The start of the next line, if this one holds only comments from `offset` on. */
export const pastCommentedRest = (text: string, offset: number): number | undefined =>
  endOfMatch(COMMENTS_TO_LINE_END, text, offset)

/** The indentation of something that starts its line, and otherwise none. */
export const indentationAt = (text: string, offset: number): string =>
  text.slice(startOfOwnLine(text, offset) ?? offset, offset)

/** What keeps a new item apart from `item` in a list: a new line if `item` starts its own, and otherwise `inline`. */
export const separatorLike = (text: string, { start }: Span, inline: string, comma = ''): string =>
  startOfOwnLine(text, start!) === undefined ? inline : `${comma}\n${indentationAt(text, start!)}`

/** The matches of a global pattern inside a span. */
export const spansOf = (pattern: RegExp, text: string, span: Span): Span[] =>
  Array.from(textOf(text, span).matchAll(pattern), ({ 0: { length }, index }) =>
    between(span.start! + index, span.start! + index + length),
  )

/** The comments in a stretch of script that holds no template literal or regular expression. */
export function commentsIn(text: string, span: Span): Span[] {
  const tokens = spansOf(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\/.*|\/\*[^]*?\*\//g, text, span)
  return tokens.filter(({ start }) => text[start!] === '/')
}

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
