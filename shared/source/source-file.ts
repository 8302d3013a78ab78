import { createHash } from 'node:crypto'
import { firstWhere } from './binary-search.js'
import { decode, withoutByteOrderMark, withUnixLineEnds } from './decode.js'

/** Lines count from 1 and columns from 0, as in source maps. */
export interface Position {
  line: number
  column: number
}

export function hashText(text: string): string {
  return createHash('sha1').update(text).digest('base64url')
}

/** A file's text, however it was saved. */
export class SourceFile {
  /** With `\n` line ends: what is compiled, and what offsets count in. */
  readonly text: string
  /** With the user's line ends: what a source map shows. */
  readonly savedText: string
  /** Where the bytes stop being valid text, if they do. */
  readonly invalidAt?: number
  private lineStarts?: number[]
  private knownHash?: string

  constructor(
    readonly path: string,
    content: Uint8Array | string,
  ) {
    const { text, invalidAt } =
      typeof content === 'string'
        ? { text: withoutByteOrderMark(content), invalidAt: undefined }
        : decode(content)
    this.savedText = text
    this.text = withUnixLineEnds(text)
    if (invalidAt !== undefined) this.invalidAt = withUnixLineEnds(text.slice(0, invalidAt)).length
  }

  get isInvalid(): boolean {
    return this.invalidAt !== undefined
  }

  get hash(): string {
    return (this.knownHash ??= hashText(this.text) + (this.isInvalid ? '!' : ''))
  }

  positionAt(offset: number): Position {
    const starts = this.starts()
    const linesBegun = firstWhere(starts, (start) => start > offset)
    const line = Math.max(1, linesBegun)
    return { line, column: Math.max(0, offset - starts[line - 1]) }
  }

  offsetAt({ line, column }: Position): number {
    return Math.min((this.starts()[line - 1] ?? Infinity) + column, this.text.length)
  }

  lineAt(line: number): string | undefined {
    const starts = this.starts()
    if (line < 1 || line > starts.length) return undefined
    return this.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined)
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0]
      for (let next = 0; (next = this.text.indexOf('\n', next) + 1);) this.lineStarts.push(next)
    }
    return this.lineStarts
  }
}
