import { parse, parseCache, type SFCBlock, type SFCTemplateBlock } from '@vue/compiler-sfc'
import { ParseError } from '../parse-error.js'
import type { Editor } from '../text/editor.js'
import { between, endOfMatch, type Span } from '../text/layout.js'

export interface Attribute extends Span {
  /** With entities decoded. Empty for a bare attribute. */
  value: string
  valueStart: number
}

export interface Block {
  openingTag: Span
  content: Span
  attributes: Map<string, Attribute>
  /** In lower case. */
  lang?: string
}

export interface Blocks {
  template?: Block & { ast: SFCTemplateBlock['ast'] }
  script?: Block
  scriptSetup?: Block
  styles: Block[]
}

const OPENING_TAG = /<[\w-]+(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*>/y
const ATTRIBUTE = /([^\s=/>]+)(?:(\s*=\s*)("[^"]*"|'[^']*'|[^\s>]+))?/g

/** Vue gives the position of a block's content only, so its tag is read again here. */
function locate(text: string, { type, loc, attrs, lang }: SFCBlock): Block {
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

/** Vue caches every parse for the whole process. These options are ours alone, and the entry is taken out. */
function parseUncached(text: string) {
  const result = parse(text, {
    filename: 'dialects.vue',
    sourceMap: false,
    ignoreEmpty: false,
    templateParseOptions: { prefixIdentifiers: false },
  })
  for (const [key, cached] of parseCache.entries()) {
    if (cached !== result) continue
    parseCache.delete(key)
    break
  }
  return result
}

export function parseBlocks(text: string): Blocks {
  const { descriptor, errors } = parseUncached(text)
  for (const error of errors) {
    // Vue's complaint about `<style vars>` has no position.
    if ('loc' in error && error.loc) throw new ParseError(error.message, error.loc.start.offset)
  }
  const { template, script, scriptSetup, styles } = descriptor
  return {
    template: template ? { ...locate(text, template), ast: template.ast } : undefined,
    script: script ? locate(text, script) : undefined,
    scriptSetup: scriptSetup ? locate(text, scriptSetup) : undefined,
    styles: styles.map((style) => locate(text, style)),
  }
}

/** Another attribute may follow a closing quote with no space between. */
const needsSpaceAfter = ({ text }: Editor, { end }: Attribute) => /[^\s/>]/.test(text[end!])

export function removeAttribute(editor: Editor, attribute: Attribute): void {
  let start = attribute.start!
  while (!needsSpaceAfter(editor, attribute) && /\s/.test(editor.text[start - 1])) start--
  editor.remove(between(start, attribute.end!))
}

export function replaceAttribute(editor: Editor, attribute: Attribute, text: string): void {
  editor.replace(attribute, needsSpaceAfter(editor, attribute) ? `${text} ` : text)
}
