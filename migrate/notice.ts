import { getSystemErrorMap } from 'node:util'
import type { Problem } from '../shared/dialects/index.js'
import type { Message } from '../shared/index.js'
import { linesOf } from './positions.js'

/** Something to tell the user about a file, as the JSON report lists it. Lines and columns count from 1. */
export interface Notice extends Message {
  file: string
  line?: number
  column?: number
  /** An error of the kind `file` or `rewrite` means that the file was left as it is. */
  kind: 'file' | 'rewrite' | 'refused' | 'macro' | 'export' | 'template' | 'setting' | 'version'
}

/** A notice whose place is still an offset. */
export type Finding = Problem & Pick<Notice, 'kind'>

export const aboutFile = (file: string, message: Message): Notice => ({ file, kind: 'file', ...message })

export const ofKind = (kind: Notice['kind'], problems: Problem[]): Finding[] =>
  problems.map((problem) => ({ ...problem, kind }))

export function locate(file: string, text: string, findings: Finding[]): Notice[] {
  // Editors end a line at a lone CR too.
  const lines = linesOf(text.replace(/\r(?!\n)/g, '\n'))
  return findings
    .toSorted((a, b) => a.offset - b.offset)
    .map(({ kind, code, severity, message, offset }) => {
      const { line, column } = lines.positionAt(offset)
      return { file, line, column: column + 1, kind, code, severity, message }
    })
}

/** A failure of the file system, without Node's code and absolute path. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException
  return (errno && getSystemErrorMap().get(errno)?.[1]) || message
}
