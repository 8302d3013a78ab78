// VitePress and VuePress make a component of a Markdown page: its top-level `<script>` and `<style>` are the
// blocks, and the rest is the template.
import { endOfMatch } from '../text/layout.js'

/** Both texts are as long as the page, with all else made blank, so that offsets count in the page. */
export interface PageParts {
  blocks: string
  /** The template, without code samples, comments and front matter. */
  markup: string
}

const FRONT_MATTER = /---[ \t]*\r?\n[^]*?\n---[ \t]*(?=\r?\n|$)/y
const BLOCK = / {0,3}<(script|style)(?=[\s>])[^]*?<\/\1\s*>/y
const FENCE = /((?:[ \t>]|(?:[-*+]|\d+[.)])[ \t])*)(`{3,}(?=[^`\n]*$)|~{3,})/my
const HIDDEN_TO_ITS_END = / {0,3}(?:<!--[^]*?-->|<pre(?=[\s>])(?![^>]*\sv-is)[^]*?<\/pre>)/y
const INDENTED_CODE = /(?<=(?:^|\n[ \t]*\r?\n))(?:(?: {4}|\t).*(?:\r?\n|$))+/y
const LINE = /[^\n]*\n?/y
const INLINE_CODE =
  /<[a-zA-Z](?:"[^"]*"|'[^']*'|[^"'<>])*>|\{\{.*?\}\}|(?<!`)(`+)(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\1(?!`)/g

export const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ')

function endOfFence(text: string, start: number): number | undefined {
  FENCE.lastIndex = start
  const [, before, mark] = FENCE.exec(text) ?? []
  if (!mark) return undefined
  const closing = new RegExp(
    String.raw`\n[ \t>]{0,${before.length + 3}}${mark}${mark[0]}*[ \t]*(?=\r?\n|$)`,
    'g',
  )
  closing.lastIndex = start
  return closing.test(text) ? closing.lastIndex : text.length
}

export function splitPage(text: string): PageParts {
  let offset = endOfMatch(FRONT_MATTER, text, 0) ?? 0
  let blocks = blank(text.slice(0, offset))
  let markup = blocks
  while (offset < text.length) {
    const blockEnd = endOfMatch(BLOCK, text, offset)
    const hiddenEnd =
      blockEnd ??
      endOfFence(text, offset) ??
      endOfMatch(HIDDEN_TO_ITS_END, text, offset) ??
      endOfMatch(INDENTED_CODE, text, offset)
    const part = text.slice(offset, hiddenEnd ?? endOfMatch(LINE, text, offset))
    blocks += blockEnd ? part : blank(part)
    markup += hiddenEnd ? blank(part) : part
    offset += part.length
  }
  return { blocks, markup: markup.replace(INLINE_CODE, (found, ticks) => (ticks ? blank(found) : found)) }
}

/** Whether a Markdown file has a component's script. A README may have a plain one, for the browser. */
export const isPage = (text: string): boolean =>
  text.includes('<script') && /<script\b[^>]*\ssetup\b|\bexport\s+default\b/.test(splitPage(text).blocks)
