import type { Node } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import {
  indentationAt,
  pastBlankRest,
  pastCommentedRest,
  startOfOwnLine,
  wouldContinue,
} from '../text/layout.js'
import { textOf } from '../text/spans.js'
import type { Piece } from '../text/text-editor.js'
import type { Script } from './parse.js'
import { ownSpan, startWithComments, type FileAndEditor } from './statements.js'

/** New lines, each as its pieces, or as none for a blank line. They get the indentation of their neighbours. */
export type Lines = readonly (readonly Piece[])[]

type Placement = { offset: number; pieces: Piece[] }

function laidOut(lines: Lines, indentation: string): Piece[] {
  const indented = (piece: Piece) =>
    typeof piece === 'string' ? piece.replace(/\n(?!\n)/g, `\n${indentation}`) : piece
  return lines.flatMap((line) => (line.length > 0 ? [indentation, ...line.map(indented), '\n'] : ['\n']))
}

/** Ends the last line with a semicolon, if the code at `offset` would otherwise continue it. */
function closedBefore(text: string, offset: number, lines: Lines): Lines {
  const last = lines.findLast((line) => line.length > 0)
  const end = last?.at(-1)
  if (!wouldContinue(text, offset) || (typeof end === 'string' && /[;{]$/.test(end))) return lines
  return lines.map((line) => (line === last ? [...line, ';'] : line))
}

export function placeBefore(file: ParsedFile, statement: Node, lines: Lines): Placement {
  const { text } = file
  let start = startWithComments(file, statement)
  // The semicolon in `;[a, b] = [b, a]` stays with the line that it guards.
  if (text[start - 1] === ';' && startOfOwnLine(text, start - 1) !== undefined) start--
  return {
    offset: startOfOwnLine(text, start) ?? start,
    pieces: laidOut(closedBefore(text, start, lines), indentationAt(text, start)),
  }
}

export function placeAfter({ text }: ParsedFile, statement: Node, lines: Lines): Placement {
  const end = ownSpan(text, statement).end!
  const pieces = laidOut(closedBefore(text, end, lines), indentationAt(text, statement.start!))
  const nextLine = pastCommentedRest(text, end)
  return nextLine === undefined ? { offset: end, pieces: ['\n', ...pieces] } : { offset: nextLine, pieces }
}

export function insertBefore({ file, editor }: FileAndEditor, statement: Node, lines: Lines): void {
  const { offset, pieces } = placeBefore(file, statement, lines)
  editor.insert(offset, pieces)
}

export function insertAfter({ file, editor }: FileAndEditor, statement: Node, lines: Lines): void {
  const { offset, pieces } = placeAfter(file, statement, lines)
  editor.insert(offset, pieces)
}

/** Adds lines to the end of a script, after a blank one. */
export function insertAtEnd(
  { file: { text }, editor }: FileAndEditor,
  { content, program }: Script,
  lines: Lines,
): void {
  const end = content.start! + textOf(text, content).trimEnd().length
  const [first] = program.body
  const pieces = laidOut(lines, first ? indentationAt(text, first.start!) : '')
  editor.insert(pastBlankRest(text, end) ?? end, ['\n', ...pieces])
}

/** Adds a statement after a script's leading imports. */
export function insertAsFirstStatement(pass: FileAndEditor, script: Script, code: string): void {
  const first = script.program.body.find(({ type }) => type !== 'ImportDeclaration')
  const line = [code + pass.file.style.semicolon]
  if (first) insertBefore(pass, first, [line, []])
  else insertAtEnd(pass, script, [line])
}

/** An object literal, on one line if that is short. `depth` is the indentation of the line that opens it. */
export function objectLiteral({ style }: ParsedFile, entries: readonly string[], depth = ''): string {
  const line = entries.join(', ')
  if (entries.length === 0) return '{}'
  if (line.length <= 70) return `{ ${line} }`
  return `{\n${entries.map((entry) => `${depth}${style.indent}${entry},\n`).join('')}${depth}}`
}
