import {
  indentationAt,
  pastCommentedRest,
  separatorLike,
  skipSpacesBack,
  skipTrivia,
  startOfOwnLine,
} from './layout.js'
import { between, type Span } from './spans.js'
import type { TextEditor } from './text-editor.js'

/** The comma after an item of a list. */
export function commaAfter(text: string, item: Span): number | undefined {
  const next = skipTrivia(text, item.end!)
  return text[next] === ',' ? next : undefined
}

/** Removes some items of a list, with their commas. Comments stay. */
export function removeItems(editor: TextEditor, items: readonly Span[], unwanted: ReadonlySet<Span>): void {
  const { text } = editor
  const lastKept = items.findLastIndex((item) => !unwanted.has(item))
  items.forEach((item, index) => {
    if (!unwanted.has(item)) return
    const comma = commaAfter(text, item)
    const end = comma === item.end ? comma! + 1 : item.end!
    if (comma !== undefined && comma !== item.end) editor.remove(between(comma, comma + 1))
    if (index > lastKept && startOfOwnLine(text, item.start!) === undefined) {
      editor.remove(between(skipSpacesBack(text, item.start!), end))
    } else editor.removeWithLines(between(item.start!, end))
  })
  if (lastKept >= 0 && commaAfter(text, items.at(-1)!) === undefined) {
    const comma = commaAfter(text, items[lastKept])
    if (comma !== undefined) editor.remove(between(comma, comma + 1))
  }
}

/** Adds items to a list, each on a line of its own if `last` has one. */
export function appendItems(editor: TextEditor, last: Span, additions: readonly string[]): void {
  const { text } = editor
  if (startOfOwnLine(text, last.start!) === undefined) {
    return editor.suffix(last.end!, additions.map((item) => `, ${item}`).join(''))
  }
  const lines = additions.map((item) => indentationAt(text, last.start!) + item).join(',\n')
  const comma = commaAfter(text, last)
  const nextLine = pastCommentedRest(text, comma === undefined ? last.end! : comma + 1)
  if (nextLine === undefined) return editor.suffix(last.end!, `,\n${lines}`)
  if (comma === undefined) editor.suffix(last.end!, ',')
  editor.suffix(nextLine, comma === undefined ? `${lines}\n` : `${lines},\n`)
}

/** Adds items at the head of a list, each on a line of its own if `first` has one. */
export function prependItems(editor: TextEditor, first: Span, additions: readonly string[]): void {
  const separator = separatorLike(editor.text, first, ', ', ',')
  editor.prefix(first.start!, additions.join(separator) + separator)
}
