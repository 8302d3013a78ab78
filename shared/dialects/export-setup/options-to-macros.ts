import type { Node, ObjectExpression, ObjectProperty } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import { insertAfter } from '../script/new-lines.js'
import { keyOf } from '../script/nodes.js'
import { ownSpan, removeStatement } from '../script/statements.js'
import { commaAfter, removeItems } from '../text/comma-lists.js'
import { commentsIn, indentationAt, startOfOwnLine } from '../text/layout.js'
import { between, contains, firstFrom, gapsAround, textOf, type Span } from '../text/spans.js'
import type { Piece } from '../text/text-editor.js'
import { indentableLines } from './indentation.js'

/** A macro's statement: what stands before the option's value, and after the closing bracket. */
export interface AroundOption {
  before: Piece[]
  after?: Piece[]
}

/** An option that only repeats a `declare`d type gets no call of a macro. */
type MacroCalls = Record<'props' | 'emits', AroundOption | undefined>

/** The comments between the options, each with the option that it stands above or beside. */
function commentsByOption(text: string, options: ObjectExpression): [Span, Node | undefined][] {
  const { properties } = options
  return gapsAround(options, properties)
    .flatMap((gap) => commentsIn(text, gap))
    .map((comment) => {
      const next = firstFrom(properties, comment.start!)
      const isBeside = startOfOwnLine(text, comment.start!) === undefined && next > 0
      return [comment, properties[isBeside ? next - 1 : next] ?? properties.at(-1)]
    })
}

function dedent({ file, editor }: Pass, property: ObjectProperty, statement: Node): void {
  const excess = indentationAt(file.text, property.start!).slice(
    indentationAt(file.text, statement.start!).length,
  )
  for (const start of indentableLines(file, property.value)) {
    if (file.text.startsWith(excess, start)) editor.remove(between(start, start + excess.length))
  }
}

/** `export default defineComponent({ … })` loses its call, which may leave an import unused. */
function dropUnusedImports(
  { file: { analysis }, imports }: Pass,
  statement: Node,
  options: ObjectExpression,
): void {
  const isLost = ({ node }: { node: Node }) => contains(statement, node) && !contains(options, node)
  for (const { binding } of analysis.referencesIn(statement).filter(isLost)) {
    const imported = analysis.importOf(binding)
    if (imported && binding!.references.every(isLost)) imports.drop(imported.specifier)
  }
}

/** Turns the default export into `defineOptions()`, with `defineProps()` and `defineEmits()` after it. */
export function optionsToMacros(
  pass: Pass,
  statement: Node,
  options: ObjectExpression,
  calls: MacroCalls,
): void {
  const { editor } = pass
  const { text, style } = pass.file
  const taken = options.properties.filter((property) =>
    /^(props|emits)$/.test(keyOf(property)!),
  ) as ObjectProperty[]
  const comments = commentsByOption(text, options)
  const commentsOf = (owner: Node | undefined) =>
    comments.filter(([, option]) => option === owner).map(([comment]) => comment)

  // Vue removes a macro with its semicolon, which must not be the one that guards the next line.
  const end = ownSpan(text, statement).end!
  const isBeforeGuard = end < statement.end!
  const semicolon = isBeforeGuard ? ';' : style.semicolon

  const lines: Piece[][] = commentsOf(undefined).map((comment) => [textOf(text, comment)])
  for (const property of taken) {
    const call = calls[keyOf(property) as keyof MacroCalls]
    const own = commentsOf(property)
    lines.push(...own.map((comment) => [textOf(text, comment)]))
    if (call) lines.push([...call.before, property.value, ')', ...(call.after ?? []), semicolon])
    dedent(pass, property, statement)
    if (own.length === 0) continue
    const last = Math.max(own.at(-1)!.end!, (commaAfter(text, property) ?? property.end! - 1) + 1)
    editor.removeWithLines(between(Math.min(own[0].start!, property.start!), last))
  }

  if (taken.length === options.properties.length) removeStatement(pass, statement)
  else {
    removeItems(editor, options.properties, new Set(taken))
    editor.replace(between(statement.start!, options.start!), 'defineOptions(')
    editor.remove(between(options.end!, end))
    editor.suffix(options.end!, isBeforeGuard || text[end - 1] === ';' ? ');' : ')')
  }
  if (lines.length > 0) insertAfter(pass, statement, lines)
  dropUnusedImports(pass, statement, options)
}
