import { tagsIn } from '../source/markup-tags.js'
import type { SourceFile } from '../source/source-file.js'

/** In HTML, Pug, a script or a style. Text in a string may look the same, so this alone must remove nothing. */
const COMMENT =
  /<!--\s*sfcloom-ignore\b[^]*?-->|\/\*+\s*sfcloom-ignore\b[^]*?\*\/|\/\/-?[ \t]*sfcloom-ignore\b.*/g
const LINE_OR_COMMENT = new RegExp(`^[ \\t]*(?:${COMMENT.source})[ \\t]*\\n|${COMMENT.source}`, 'gm')
const GAP = new RegExp(`(?:\\s|${COMMENT.source})*`, 'y')

/**
 * The codes in the text of an `sfcloom-ignore` comment, or nothing for any other comment. A reason may follow them.
 * Every code has a hyphen, but the first word counts without one too, so that a slip in it is named.
 */
export function codesIn(comment: string): string[] | undefined {
  return /^\W*sfcloom-ignore(?![\w-])[\s:]*((?:\w+(?:-\w+)*(?:[\s,]+\w+(?:-\w+)+)*)?)/
    .exec(comment)?.[1]
    .split(/[\s,]+/)
}

/** For hashing, so that adding a comment changes no scope id. */
export const roughlyWithoutIgnoreComments = (text: string): string =>
  text.includes('sfcloom-ignore') ? text.replace(LINE_OR_COMMENT, '') : text

/** Whether a comment in the file silences a code at this offset. */
export function isSilenced(code: string, offset: number, { text, path }: SourceFile): boolean {
  for (const { 0: comment, index } of text.slice(0, offset).matchAll(COMMENT)) {
    if (!codesIn(comment)?.includes(code)) continue
    GAP.lastIndex = index + comment.length
    const start = GAP.lastIndex + GAP.exec(text)![0].length
    const isElement = comment[0] === '<' && text[start] === '<'
    if (offset < (isElement ? endOfElement(text, start) : endOfLine(text, start, path))) return true
  }
  return false
}

function endOfElement(text: string, start: number): number {
  for (const { end, depth, opens } of tagsIn(text, false, start)) if (depth === 0 && !opens) return end
  return text.length
}

/** In Pug, the lines that are indented under one are part of its element. */
function endOfLine(text: string, start: number, file: string): number {
  const before = text.slice(0, start)
  const block = before.match(/<(?:template|script|style)\b[^>]*>/g)?.at(-1) ?? file
  const indent = start - before.lastIndexOf('\n') - 1
  const end = text
    .slice(start)
    .search(/(\.|lang=["']?)(pug|jade)\b/i.test(block) ? `\\n[ \\t]{0,${indent}}\\S` : '\n')
  return end < 0 ? text.length : start + end
}

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^)]*\)|\/\*[^]*?\*\/|\/\/.*/g

/** Puts spaces in the place of a style's comments, strings and URLs that `picks` says yes to, so that no position moves. */
export function blankCss(css: string, picks: (text: string) => unknown): string {
  return css.replace(STRING_OR_COMMENT, (text) => (picks(text) ? text.replace(/[^\n]/g, ' ') : text))
}

export function cssWithoutIgnoreComments(css: string): string {
  return css.includes('sfcloom-ignore') ? blankCss(css, (text) => text[0] === '/' && codesIn(text)) : css
}
