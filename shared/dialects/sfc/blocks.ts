import { parse, parseCache, type SFCBlock, type SFCParseResult } from '@vue/compiler-sfc'
import { MarkupError } from '../parse-error.js'
import { endOfMatch } from '../text/layout.js'
import { between, gapsAround, spansOf, type Span } from '../text/spans.js'
import type { TextEditor } from '../text/text-editor.js'

export interface Attribute extends Span {
  /** The value has its entities decoded, and is empty for a bare attribute. */
  value: string
  valueStart: number
}

export interface WrittenBlock {
  openingTag: Span
  content: Span
  attributes: Map<string, Attribute>
  /** The `lang` attribute, in lower case. */
  lang?: string
}

export interface Blocks {
  template?: WrittenBlock
  script?: WrittenBlock
  scriptSetup?: WrittenBlock
  styles: WrittenBlock[]
  /** The HTML comments between the blocks. */
  comments?: Span[]
  /** In a file that is a template as a whole: its text, with all that is no markup made blank. */
  markup?: { text: string; lang: string }
}

const OPENING_TAG = /<[\w-]+(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*>/y
const ATTRIBUTE = /([^\s=/>]+)(?:(\s*=\s*)("[^"]*"|'[^']*'|[^\s>]+))?/g

/** Vue gives the position of a block's content only, so its tag is read again here. */
function locate(text: string, { type, loc, attrs, lang }: SFCBlock): WrittenBlock {
  const end = loc.start.offset
  let start = text.lastIndexOf(`<${type}`, end - 1)
  while (start > 0 && endOfMatch(OPENING_TAG, text, start) !== end)
    start = text.lastIndexOf(`<${type}`, start - 1)

  const listStart = Math.max(start, 0) + type.length + 1
  const attributes = new Map<string, Attribute>()
  for (const { 0: whole, 1: name, 2: equals = '', 3: raw = '', index } of text
    .slice(listStart, end)
    .matchAll(ATTRIBUTE)) {
    const value = attrs[name]
    attributes.set(name, {
      ...between(listStart + index, listStart + index + whole.length),
      value: typeof value === 'string' ? value : '',
      valueStart: listStart + index + name.length + equals.length + (/^["']/.test(raw) ? 1 : 0),
    })
  }
  return {
    openingTag: between(Math.max(start, 0), end),
    content: between(end, loc.end.offset),
    attributes,
    lang: typeof lang === 'string' ? lang.toLowerCase() : undefined,
  }
}

/** Vue caches every parse for the whole process. No other tool uses these options, so the entry can go. */
export function parseUncached(text: string, ignoreEmpty = false) {
  const result = parse(text, {
    filename: 'dialects.vue',
    sourceMap: false,
    ignoreEmpty,
    templateParseOptions: { prefixIdentifiers: false, comments: true },
  })
  for (const [key, cached] of parseCache.entries()) {
    if (cached !== result) continue
    parseCache.delete(key)
    break
  }
  return result
}

/** The first error that has a position. Vue's complaint about `<style vars>` has none, and is no mistake here. */
function mistakeIn({ errors }: SFCParseResult): MarkupError | undefined {
  for (const error of errors) {
    if ('loc' in error && error.loc) return new MarkupError(error.message, error.loc.start.offset)
  }
}

export function parseBlocks(text: string): Blocks {
  // Empty blocks are kept, as they may have `vars`, unless that makes a duplicate of an empty script.
  let parsed = parseUncached(text)
  if (mistakeIn(parsed)) parsed = parseUncached(text, true)
  const mistake = mistakeIn(parsed)
  if (mistake) throw mistake
  const { template, script, scriptSetup, styles, customBlocks } = parsed.descriptor
  const located = [template, script, scriptSetup, ...styles, ...customBlocks].map((block) =>
    block ? locate(text, block) : undefined,
  )
  const taken = located.flatMap((block) => (block ? [block.openingTag, block.content] : []))
  return {
    template: located[0],
    script: located[1],
    scriptSetup: located[2],
    styles: styles.map((style) => locate(text, style)),
    comments: gapsAround(between(0, text.length), taken).flatMap((gap) =>
      spansOf(/<!--[^]*?-->/g, text, gap),
    ),
  }
}

/** Another attribute may follow a closing quote with no space between. */
const needsSpaceAfter = ({ text }: TextEditor, { end }: Attribute) => /[^\s/>]/.test(text[end!])

export function removeAttribute(editor: TextEditor, attribute: Attribute): void {
  let start = attribute.start!
  while (!needsSpaceAfter(editor, attribute) && /\s/.test(editor.text[start - 1])) start--
  editor.remove(between(start, attribute.end!))
}

export function replaceAttribute(editor: TextEditor, attribute: Attribute, text: string): void {
  editor.replace(attribute, needsSpaceAfter(editor, attribute) ? `${text} ` : text)
}
