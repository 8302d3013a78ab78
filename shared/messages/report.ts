import { isInstalled, relativePath } from '../source/paths.js'
import type { Position, SourceFile } from '../source/source-file.js'
import * as say from './catalogue/index.js'
import { codeFrame, type Diagnostic, hasErrors } from './diagnostic.js'
import { isSilenced } from './ignore-comments.js'
import { findExcess } from './limits.js'
import type { Level, Message } from './message.js'

/** Collects the diagnostics of one task, each once, and at the level that the user has chosen. */
export class Report {
  readonly diagnostics: Diagnostic[] = []
  private readonly seen = new Set<string>()
  private isClosed = false
  private cause?: string

  constructor(
    private readonly root: string,
    private readonly levels: Partial<Record<string, Level>> = {},
  ) {}

  get failed(): boolean {
    return hasErrors(this.diagnostics)
  }

  add({ code, severity: usual, message }: Message, source: SourceFile, at: Position): void {
    const file = relativePath(this.root, source.path)
    const isFatal = usual === 'error'
    const severity = isFatal ? usual : (this.levels[code] ?? usual)
    // A second error at one place is a consequence of the first.
    const key = `${file}:${at.line}:${at.column}:${isFatal ? '' : message}`
    if (this.isClosed || severity === 'off' || this.seen.has(key)) return
    if (!isFatal && (isInstalled(`/${file}`) || isSilenced(code, source.offsetAt(at), source))) return
    this.seen.add(key)
    if (isFatal && this.cause) message += `\n${this.cause}`
    const frame = codeFrame(source, at)
    this.diagnostics.push({ severity, code, message, file, line: at.line, column: at.column + 1, frame })
  }

  /** All else that the task finds may be a consequence of a failed read, so that is its only diagnostic. */
  fail(message: Message, file: string): void {
    if (this.isClosed) return
    this.isClosed = true
    const place = { file: relativePath(this.root, file), line: 1, column: 1, frame: '' }
    this.diagnostics.splice(0, Infinity, { ...message, ...place })
  }

  /** Keeps what may explain an error that is yet to come. Alone it is no mistake. */
  noteCause(text: string): void {
    this.cause ??= text
  }

  /** Reports a file that is not text, or is too much markup to compile, and says whether it was one. */
  refuses(source: SourceFile, markup?: 'component' | 'template'): boolean {
    const { invalidAt, text } = source
    const fault =
      invalidAt === undefined
        ? markup && findExcess(text, markup)
        : { ...say.invalidEncoding(), offset: invalidAt }
    if (fault) this.add(fault, source, source.positionAt(fault.offset))
    return Boolean(fault)
  }
}

/** For an error that is found outside any task. */
export function errorAt(message: Message, source: SourceFile, at: Position, root: string): Diagnostic {
  const report = new Report(root)
  report.add(message, source, at)
  return report.diagnostics[0]
}
