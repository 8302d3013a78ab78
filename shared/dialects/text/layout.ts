import { spansOf, type Span } from './spans.js'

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

/** What parts a new item from `item` in a list: a line break if `item` starts a line, and otherwise `inline`. */
export const separatorLike = (text: string, { start }: Span, inline: string, comma = ''): string =>
  startOfOwnLine(text, start!) === undefined ? inline : `${comma}\n${indentationAt(text, start!)}`

/** The comments in a stretch of script that holds no template literal or regular expression. */
export function commentsIn(text: string, span: Span): Span[] {
  const tokens = spansOf(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\/.*|\/\*[^]*?\*\//g, text, span)
  return tokens.filter(({ start }) => text[start!] === '/')
}
