import type { Node, Statement } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import {
  commentsIn,
  indentationAt,
  pastCommentedRest,
  startOfOwnLine,
  wouldContinue,
} from '../text/layout.js'
import { between, firstFrom, textOf, type Span } from '../text/spans.js'
import type { TextEditor } from '../text/text-editor.js'
import { mayBeLiftedOut } from './compiler-macros.js'

/** The part of a `Pass` that is enough to lay code out. */
export type FileAndEditor = { readonly file: ParsedFile; readonly editor: TextEditor }

/** Comments that speak for the whole file, and so stay at its top. */
const FILE_PRAGMA =
  /^\/\/\/\s*<|^\/\*!|@(ts-(no)?check|jsx|flow|license|file)|copyright|eslint-env|eslint-disable(?!-)/i

/** The list of statements that `node` is one of. */
export function siblingsOf({ analysis }: ParsedFile, node: Node): Node[] | undefined {
  const parent = analysis.parentOf(node)
  if (parent?.type === 'SwitchCase') return parent.consequent
  return parent && 'body' in parent && Array.isArray(parent.body) ? parent.body : undefined
}

/** The top-level statement that holds `node`. */
export function topStatementOf(file: ParsedFile, node: Node): Statement {
  const { body } = file.scriptAt(node).program
  return body[firstFrom(body, node.start! + 1) - 1]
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
export function guardStatementStart({ file, editor }: FileAndEditor, node: Node): void {
  let statement: Node | undefined = node
  while (statement?.start === node.start && statement!.type !== 'ExpressionStatement') {
    statement = file.analysis.parentOf(statement!)
  }
  if (statement?.start === node.start) guardStatement({ file, editor }, statement!)
}

export function guardStatement({ file, editor }: FileAndEditor, statement: Node): void {
  const isOpen = (node: Node | undefined) => node && file.text[node.end! - 1] !== ';'
  const previous = previousOf(file, statement)
  if (isOpen(previous)) editor.prefix(statement.start!, ';')

  // A statement that Vue lifts out of `<script setup>` takes the guarding semicolon along, so one more is needed.
  if (file.analysis.parentOf(statement) !== file.setupScript?.program) return
  let staying = previous
  while (staying && mayBeLiftedOut(staying)) staying = previousOf(file, staying)
  if (staying !== previous && isOpen(staying)) editor.prefix(statement.start!, ';')
}

/** The part of a removed statement whose comments would be lost. Its type is moved, and takes its own along. */
function partThatVanishes(statement: Node): Span {
  if ('specifiers' in statement) return statement
  const name =
    statement.type === 'VariableDeclaration' ? statement.declarations[0] : 'id' in statement && statement.id
  return between(statement.start!, (name || statement).start!)
}

export function removeStatement({ file, editor }: FileAndEditor, statement: Node): void {
  const { text } = file
  const span = ownSpan(text, statement)
  const asLine = (comment: Span) => `${indentationAt(text, span.start!)}${textOf(text, comment)}\n`
  const comments = commentsIn(text, partThatVanishes(statement)).map(asLine).join('')
  if (comments) editor.lead(startOfOwnLine(text, span.start!) ?? span.start!, comments)
  if (!wouldContinue(text, span.end!)) return editor.removeWithLines(span)
  editor.remove(span)
  editor.suffix(span.start!, ';')
}

/** A statement with the comments above it and beside it. */
export function spanWithComments(file: ParsedFile, statement: Node): Span {
  const { text } = file
  const end = ownSpan(text, statement).end!
  const rest = text.slice(end, pastCommentedRest(text, end) ?? end)
  return between(startWithComments(file, statement), end + rest.trimEnd().length)
}

/** Whether a top-level statement only declares something, and runs none of the program's code. */
export function runsNothing(statement: Node): boolean {
  if (statement.type === 'ExportNamedDeclaration')
    return !statement.declaration || runsNothing(statement.declaration)
  if ('declare' in statement && statement.declare) return true
  return /^(Import|ExportAll|Function|TSInterface|TSTypeAlias)Declaration$|^TSDeclareFunction$|^EmptyStatement$/.test(
    statement.type,
  )
}
