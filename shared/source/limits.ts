import type { Report } from '../diagnostics/report.js'
import type { SourceFile } from './source-file.js'

const MAX_BYTES = 16 * 1024 * 1024
/** Vue's compiler recurses per element, and overflows the stack between 500 and 1,000 levels. */
const MAX_DEPTH = 500

const VOID_TAG = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/
const MARKUP = /<!--[^]*?(?:-->|$)|\{\{[^]*?(?:\}\}|$)|<(\/?)([a-zA-Z][^\s/>]*)/g
const ATTRIBUTE_VALUE_OR_END = /=\s*(?:"[^"]*"?|'[^']*'?)|>/g

/** Reports a component or template that is beyond what can be compiled, and says whether it was. */
export function refuseOversized(source: SourceFile, kind: 'component' | 'template', report: Report): boolean {
  if (source.text.length * 3 > MAX_BYTES && Buffer.byteLength(source.text) > MAX_BYTES) {
    const message = `This ${kind} is over the limit of 16 MB. Split it, or move its data to a file of its own.`
    report.error(message, source, { line: 1, column: 0 })
    return true
  }
  const offset = findTooDeep(source.text, kind === 'component')
  if (offset === undefined) return false
  const message =
    `The template is nested too deep: the limit is ${MAX_DEPTH} levels. ` +
    'Look for elements that are not closed, or move a part into a component of its own.'
  report.error(message, source, source.positionAt(offset))
  return true
}

/** Scans tags without building a tree, because parsing such input is itself slow or overflows. */
function findTooDeep(text: string, hasBlocks: boolean): number | undefined {
  if (text.split('<', MAX_DEPTH + 2).length <= MAX_DEPTH + 1) return undefined
  const open: string[] = []
  const markup = new RegExp(MARKUP)
  for (let match; (match = markup.exec(text));) {
    const [, slash, tag] = match
    if (!tag) continue
    const end = (markup.lastIndex = endOfTag(text, markup.lastIndex))
    if (slash) {
      if (open.includes(tag)) open.length = open.lastIndexOf(tag)
      continue
    }
    if (open.length - Number(hasBlocks) >= MAX_DEPTH) return match.index
    if (text[end - 2] === '/' || VOID_TAG.test(tag)) continue
    const isBlock = hasBlocks && open.length === 0
    const isHtml = tag === 'template' && !/\slang=["']?(?!html)\w/i.test(text.slice(match.index, end))
    if (isBlock ? isHtml : tag !== 'textarea') {
      open.push(tag)
    } else {
      const close = text.indexOf(`</${tag}`, end)
      markup.lastIndex = close < 0 ? text.length : close
    }
  }
}

function endOfTag(text: string, from: number): number {
  ATTRIBUTE_VALUE_OR_END.lastIndex = from
  for (let match; (match = ATTRIBUTE_VALUE_OR_END.exec(text));) {
    if (match[0] === '>') return match.index + 1
  }
  return text.length
}
