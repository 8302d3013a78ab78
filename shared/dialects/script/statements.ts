import type { Node } from '@babel/types'
import type { Edit } from '../edit.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Piece } from '../text/editor.js'
import {
  between,
  commentsIn,
  firstFrom,
  indentationAt,
  pastBlankRest,
  pastCommentedRest,
  skipTrivia,
  startOfOwnLine,
  textOf,
  type Span,
} from '../text/layout.js'

/** Comments that speak for the whole file, and so stay at its top. */
const FILE_PRAGMA =
  /^\/\/\/\s*<|^\/\*!|@(ts-(no)?check|jsx|flow|license|file)|copyright|eslint-env|eslint-disable(?!-)/i

/** The list of statements that `node` is one of. */
export function siblingsOf({ analysis }: ParsedFile, node: Node): Node[] | undefined {
  const parent = analysis.parentOf(node)
  if (parent?.type === 'SwitchCase') return parent.consequent
  return parent && 'body' in parent && Array.isArray(parent.body) ? parent.body : undefined
}

/** The statement, or the directive such as `'use strict'`, before this one. */
function previousOf(file: ParsedFile, statement: Node): Node | undefined {
  const siblings = siblingsOf(file, statement) ?? []
  const parent = file.analysis.parentOf(statement)
  const previous = siblings[firstFrom(siblings, statement.start!) - 1]
  if (previous || !parent || !('directives' in parent)) return previous
  return parent.directives.at(-1)
}

/** A statement without the semicolon that guards the next line, as in `;[a, b] = [b, a]`. */
export function ownSpan(text: string, statement: Span): Span {
  const last = statement.end! - 1
  if (text[last] !== ';' || startOfOwnLine(text, last) === undefined) return statement
  return between(statement.start!, statement.start! + text.slice(statement.start!, last).trimEnd().length)
}

/** Where the comments start that stand right above a statement, and so belong to it. */
export function startWithComments(file: ParsedFile, statement: Node): number {
  const { text } = file
  const parent = file.analysis.parentOf(statement)!
  const opening =
    parent.type === 'Program'
      ? (parent.interpreter?.end ?? file.scriptAt(statement).content.start)
      : parent.start
  const gap = between(previousOf(file, statement)?.end ?? opening!, statement.start!)
  let start = statement.start!
  for (const comment of commentsIn(text, gap).reverse()) {
    const isApart = /\n\s*\n/.test(text.slice(comment.end!, start))
    if (isApart || startOfOwnLine(text, comment.start!) === undefined) break
    if (FILE_PRAGMA.test(textOf(text, comment))) break
    start = comment.start!
  }
  return start
}

/** Code that now starts with a bracket would continue a previous statement that has no semicolon. */
export function guardStatementStart({ file, editor }: Edit, node: Node): void {
  let statement: Node | undefined = node
  while (statement?.start === node.start && statement!.type !== 'ExpressionStatement') {
    statement = file.analysis.parentOf(statement!)
  }
  if (statement?.start === node.start) guardStatement({ file, editor }, statement!)
}

export function guardStatement({ file, editor }: Pick<Edit, 'file' | 'editor'>, statement: Node): void {
  const previous = previousOf(file, statement)
  if (previous && file.text[previous.end! - 1] !== ';') editor.prefix(statement.start!, ';')
}

export function removeStatement({ file, editor }: Edit, statement: Node): void {
  const span = ownSpan(file.text, statement)
  const nextCouldContinue = /[([`+\-/]/.test(file.text[skipTrivia(file.text, span.end!)] ?? '')
  if (nextCouldContinue) editor.replace(span, ';')
  else editor.removeWithLines(span)
}

/** Puts `lines` on lines of their own, at the statement's indentation. An empty one leaves a blank line. */
function laidOut(lines: readonly Piece[][], indentation: string): Piece[] {
  const indented = (piece: Piece) =>
    typeof piece === 'string' ? piece.replace(/\n(?=.)/g, `\n${indentation}`) : piece
  return lines.flatMap((line) => (line.length > 0 ? [indentation, ...line.map(indented), '\n'] : ['\n']))
}

export function insertBefore({ file, editor }: Edit, statement: Node, lines: readonly Piece[][]): void {
  const start = startWithComments(file, statement)
  const lineStart = startOfOwnLine(file.text, start)
  editor.insert(lineStart ?? start, laidOut(lines, indentationAt(file.text, start)))
}

export function insertAfter({ file, editor }: Edit, statement: Node, lines: readonly Piece[][]): void {
  const end = ownSpan(file.text, statement).end!
  const pieces = laidOut(lines, indentationAt(file.text, statement.start!))
  const nextLine = pastCommentedRest(file.text, end)
  editor.insert(nextLine ?? end, nextLine === undefined ? ['\n', ...pieces] : pieces)
}

/** Adds lines to the end of a script, after a blank one. */
export function insertAtEnd(
  { file, editor }: Edit,
  content: Span,
  first: Node | undefined,
  lines: Piece[][],
): void {
  const end = content.start! + textOf(file.text, content).trimEnd().length
  const nextLine = pastBlankRest(file.text, end)
  const pieces = laidOut(lines, first ? indentationAt(file.text, first.start!) : '')
  editor.insert(nextLine ?? end, ['\n', ...pieces])
}
