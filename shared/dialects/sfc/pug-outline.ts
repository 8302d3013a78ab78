import { endOfMatch, separatorLike, skipSpaces } from '../text/layout.js'
import { between, textOf, type Span } from '../text/spans.js'
import type { Element, ElementAttribute, MarkupOutline } from './markup-outline.js'

const TAG = /\w(?:[\w:-]*\w)?/y
const CLASSES_AND_IDS = /(?:[.#][\w-]+)*/y
const STRING = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\`(?:\\[^]|[^\`\\])*\``
const ATTRIBUTE = new RegExp(
  String.raw`[\s,]*(${STRING}|[^\s=,()!]+)(?:\s*!?=\s*(${STRING}|(?:\([^()]*\)|[^\s,()])+))?`,
  'y',
)
const CLOSING_PARENTHESIS = /[\s,]*\)/y
/** Pug's own control flow, whose children stand in its place. */
const CONTROL_FLOW = /(?:if|else|unless|each|for|while|case|when|default|block)(?![\w-])/y
/** Lines whose indented block is plain text: a comment, a filter, a block of code, or a dot with no tag. */
const OPENS_TEXT = /\/\/|:|(?:-|\.|\+[\w-]+(?:\(.*\))?\.)[ \t]*$/my
const DOT_AFTER_TAG = /(?:&attributes\(.*\))?\./y
/** Lines whose indented block is Pug, but has no certain place in this template. */
const UNPLACED = /[-|=]|mixin /y
/** Markup that comes from elsewhere, or is not written in Pug. */
const FOREIGN = /[+<]|(?:include|extends)\b/y

/** Stands for markup that cannot be seen from here. Like a slot, it can take no attribute. */
const foreignMarkup = (offset: number): Element => ({
  tag: 'slot',
  isComponent: false,
  tagNames: [between(offset, offset)],
  attributes: [],
  vacancy: { offset, before: '', after: '' },
  children: [],
})

function readAttributes(text: string, start: number): ElementAttribute[] {
  const attributes: ElementAttribute[] = []
  ATTRIBUTE.lastIndex = start
  for (let match; (match = ATTRIBUTE.exec(text));) {
    const [whole, name, value] = match
    const end = ATTRIBUTE.lastIndex
    attributes.push({
      ...between(end - whole.replace(/^[\s,]+/, '').length, end),
      name: name.replace(/^["']|["']$/g, ''),
      value: /^["'`]/.test(value ?? '') ? between(end - value.length + 1, end - 1) : undefined,
    })
  }
  return attributes
}

function readElement(text: string, start: number): { element: Element; end: number } | undefined {
  const nameEnd = endOfMatch(TAG, text, start) ?? start
  let end = endOfMatch(CLASSES_AND_IDS, text, nameEnd)!
  if (end === start) return undefined
  let vacancy = { offset: end, before: '(', after: ')' }
  let attributes: ElementAttribute[] = []
  if (text[end] === '(') {
    attributes = readAttributes(text, end + 1)
    const last = attributes.at(-1)
    vacancy = { offset: last?.end ?? end + 1, before: last ? separatorLike(text, last, ', ') : '', after: '' }
    end = endOfMatch(CLOSING_PARENTHESIS, text, vacancy.offset) ?? vacancy.offset
    end = endOfMatch(CLASSES_AND_IDS, text, end)!
  }
  const tag = text.slice(start, nameEnd) || 'div'
  const tagNames = [between(start, nameEnd)]
  return {
    element: { tag, isComponent: false, tagNames, attributes, vacancy, children: [] },
    end,
  }
}

/** Reads the elements of a Pug template from its lines and their indentation. */
export function outlinePug(wholeText: string, content: Span): MarkupOutline {
  const text = wholeText.slice(0, content.end!)
  const roots: Element[] = []
  const comments: MarkupOutline['comments'] = []
  let followsText = false
  // `children` is absent under a line whose block is text.
  const open: { depth: number; children?: Element[] }[] = [{ depth: -1, children: roots }]

  for (let lineStart = content.start!; lineStart < text.length;) {
    let offset = skipSpaces(text, lineStart)
    const depth = offset - lineStart
    if (/\S/.test(text[offset] ?? '')) {
      while (open.at(-1)!.depth >= depth) open.pop()
      let { children } = open.at(-1)!
      const isText = !children
      const isForeign = endOfMatch(FOREIGN, text, offset)
      if (isForeign) children?.push(foreignMarkup(offset))
      if (!isText && text.startsWith('//', offset)) {
        const block = new RegExp(String.raw`.*(?:\s*\n[ \t]{${depth + 1},}\S.*)*`, 'y')
        comments.push({ ...between(offset, endOfMatch(block, text, offset)!), followsText })
      }
      followsText = isText
      if (isText || endOfMatch(OPENS_TEXT, text, offset)) children = undefined
      else if (isForeign || endOfMatch(UNPLACED, text, offset)) children = []
      else if (!endOfMatch(CONTROL_FLOW, text, offset)) {
        // `li: a` nests two elements on one line.
        for (
          let read;
          children && (read = readElement(text, offset));
          offset = skipSpaces(text, offset + 1)
        ) {
          children.push(read.element)
          offset = read.end
          children = endOfMatch(DOT_AFTER_TAG, text, offset) ? undefined : read.element.children
          if (text[offset] !== ':') break
        }
      }
      open.push({ depth, children })
    }
    lineStart = text.indexOf('\n', offset) + 1 || text.length
  }
  const interpolations = textOf(text, content)
    .split('{{')
    .slice(1)
    .map((rest) => rest.split('}}', 1)[0])
  return { language: 'pug', roots, interpolations, comments }
}
