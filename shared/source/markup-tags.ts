const VOID_TAG = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/
const MARKUP = /<!--[^]*?(?:-->|$)|\{\{[^]*?(?:\}\}|$)|<(\/?)([a-zA-Z][^\s/>]*)/g
const ATTRIBUTE_VALUE_OR_END = /=\s*(?:"[^"]*"?|'[^']*'?)|>/g

export interface Tag {
  start: number
  end: number
  /** How many elements are around it. */
  depth: number
  /** It starts an element that has content. */
  opens: boolean
}

/**
 * Scans tags without building a tree, for input that Vue's parser has not seen, or is too deep for it.
 * With `hasBlocks`, an outermost element holds plain text, unless it is a template in HTML.
 */
export function* tagsIn(text: string, hasBlocks: boolean, from = 0): Generator<Tag> {
  const open: string[] = []
  const markup = new RegExp(MARKUP)
  markup.lastIndex = from
  for (let match; (match = markup.exec(text));) {
    const { 1: slash, 2: name, index: start } = match
    if (!name) continue
    const end = (markup.lastIndex = endOfTag(text, markup.lastIndex))
    if (slash && open.includes(name)) open.length = open.lastIndexOf(name)
    const opens = !slash && text[end - 2] !== '/' && !VOID_TAG.test(name)
    yield { start, end, depth: open.length, opens }
    if (!opens) continue
    const isHtml = name === 'template' && !/\slang=["']?(?!html)\w/i.test(text.slice(start, end))
    const holdsText = hasBlocks && open.length === 0 ? !isHtml : /^(textarea|script|style)$/.test(name)
    open.push(name)
    const close = holdsText ? text.indexOf(`</${name}`, end) : end
    markup.lastIndex = close < 0 ? text.length : close
  }
}

function endOfTag(text: string, from: number): number {
  ATTRIBUTE_VALUE_OR_END.lastIndex = from
  for (let match; (match = ATTRIBUTE_VALUE_OR_END.exec(text));) {
    if (match[0] === '>') return match.index + 1
  }
  return text.length
}
