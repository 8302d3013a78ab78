import path from 'node:path'
import type { Position, SourceFile } from '../source/source-file.js'
import { type Message, withCode } from './message.js'

/** A message at its place. */
export interface Diagnostic extends Message {
  /** Relative to the project's root. */
  file: string
  /** Both count from 1, as in an editor. */
  line: number
  column: number
  frame: string
}

type PluginLog = Record<'message' | 'code' | 'id' | 'frame', string> & { loc: Position & { file: string } }

const FRAME_LINES = 2
const FRAME_WIDTH = 120

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error')
}

export function headline(diagnostic: Diagnostic): string {
  return `${diagnostic.file}:${diagnostic.line}:${diagnostic.column}: ${withCode(diagnostic)}`
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  return `${headline(diagnostic)}\n\n${diagnostic.frame}`.trimEnd()
}

/** In the form that Rollup, Rolldown and Vite take from a plugin. */
export function asPluginLog(diagnostic: Diagnostic, root: string): PluginLog {
  const { code, line, column, frame } = diagnostic
  const file = path.resolve(root, diagnostic.file)
  return { message: headline(diagnostic), code, id: file, loc: { file, line, column: column - 1 }, frame }
}

export function codeFrame(source: SourceFile, at: Position): string {
  const gutter = String(at.line + FRAME_LINES).length
  // A minified line is shown around the place.
  const from = at.column < FRAME_WIDTH ? 0 : at.column - FRAME_WIDTH / 2
  const rows: string[] = []
  for (let line = at.line - FRAME_LINES; line <= at.line + FRAME_LINES; line++) {
    const text = source.lineAt(line)?.slice(from, from + FRAME_WIDTH)
    if (text === undefined) continue
    rows.push(`${line === at.line ? '>' : ' '} ${String(line).padStart(gutter)} | ${text}`.trimEnd())
    if (line !== at.line) continue
    rows.push(`  ${' '.repeat(gutter)} | ${text.slice(0, at.column - from).replace(/[^\t]/g, ' ')}^`)
  }
  return rows.join('\n')
}
