import { relativePath } from '../source/paths.js'
import type { ReadFailure } from '../project/read-failure.js'
import type { Position, SourceFile } from '../source/source-file.js'
import * as say from './catalogue/index.js'
import { findExcess } from './limits.js'

export interface Diagnostic {
  severity: 'error' | 'warning'
  message: string
  /** Relative to the project's root. */
  file: string
  /** Both count from 1, as in an editor. */
  line: number
  column: number
  frame: string
}

/** A mistake in how the project is set up, which no position in a file would explain. */
export class SetupError extends Error {
  constructor(message: string) {
    super(`sfcloom: ${message}`)
    this.stack = ''
  }
}

/** Another tool's complaint, in one shape. Without a file, it is about the text that was given. */
export class ForeignError extends Error {
  constructor(
    message: string,
    readonly position?: Position,
    readonly file?: string,
  ) {
    super(message)
  }
}

const FRAME_LINES = 2
const FRAME_WIDTH = 120

/** Collects the diagnostics of one task, each once. */
export class Report {
  readonly diagnostics: Diagnostic[] = []
  private readonly seen = new Set<string>()
  private isClosed = false
  private cause?: string

  constructor(private readonly root: string) {}

  get failed(): boolean {
    return hasErrors(this.diagnostics)
  }

  error(message: string, source: SourceFile, at: Position): void {
    this.add('error', message, source, at)
  }

  add(severity: Diagnostic['severity'], message: string, source: SourceFile, at: Position): void {
    const file = relativePath(this.root, source.path)
    const key = `${severity}:${file}:${at.line}:${at.column}`
    // A second error at one place is a consequence of the first.
    if (this.isClosed || this.seen.has(key)) return
    this.seen.add(key)
    if (severity === 'error' && this.cause) message += `\n${this.cause}`
    const frame = codeFrame(source, at)
    this.diagnostics.push({ severity, message, file, line: at.line, column: at.column + 1, frame })
  }

  /** All else that the task finds may be a consequence of a failed read, so that is its only diagnostic. */
  fail({ file, advice }: ReadFailure): void {
    if (this.isClosed) return
    this.isClosed = true
    const place = { file: relativePath(this.root, file), line: 1, column: 1, frame: '' }
    this.diagnostics.splice(0, Infinity, { severity: 'error', message: advice, ...place })
  }

  /** Keeps what may explain an error that is yet to come. Alone it is no mistake. */
  noteCause(text: string): void {
    this.cause ??= text
  }

  /** Reports a file whose bytes could not be decoded, and says whether it was one. */
  refuseUndecodable(source: SourceFile): boolean {
    if (source.isInvalid)
      this.error(say.invalidEncoding().message, source, source.positionAt(source.invalidAt!))
    return source.isInvalid
  }

  refuseOversized(source: SourceFile, kind: 'component' | 'template'): boolean {
    const excess = findExcess(source.text, kind)
    if (excess) this.error(excess.message, source, source.positionAt(excess.offset))
    return excess !== undefined
  }
}

export function errorAt(message: string, source: SourceFile, at: Position, root: string): Diagnostic {
  const report = new Report(root)
  report.error(message, source, at)
  return report.diagnostics[0]
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error')
}

export function headline({ file, line, column, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${message}`
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  return `${headline(diagnostic)}\n\n${diagnostic.frame}`.trimEnd()
}

export const TOO_DEEP =
  'This input is nested too deep to compile. Split its longest chain or deepest part into smaller ones.'

export function isOverflow(message: string): boolean {
  return /Maximum call stack|Not enough stack space/.test(message)
}

export function messageOf(thrown: unknown): string {
  if (isOverflow(String(thrown))) return TOO_DEEP
  return String((thrown as Error | undefined)?.message ?? thrown)
}

function codeFrame(source: SourceFile, at: Position): string {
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
