import { getSystemErrorMap } from 'node:util'
import type { Problem } from '../../shared/dialects/index.js'
import type { Paint } from './terminal.js'

/** Something to tell the user about a file. */
export interface Notice {
  /** An error of the kind `file` or `rewrite` means that the file was left as it is. */
  kind: 'file' | 'rewrite' | 'refused' | 'macro' | 'export' | 'template' | 'setting' | 'version'
  severity: Problem['severity']
  message: string
  position?: { line: number; column: number }
}

/** A notice whose place is still an offset. */
export type Finding = Problem & Pick<Notice, 'kind'>

export function locate(findings: readonly Finding[], text: string): Notice[] {
  const lineEnds = /\r\n?|\n/g
  let line = 1
  let lineStart = 0
  let next = lineEnds.exec(text)
  return findings
    .toSorted((a, b) => a.offset - b.offset)
    .map(({ kind, severity, message, offset }) => {
      for (; next && lineEnds.lastIndex <= offset; next = lineEnds.exec(text)) {
        line++
        lineStart = lineEnds.lastIndex
      }
      return { kind, severity, message, position: { line, column: offset - lineStart + 1 } }
    })
}

/** Words a failure of the file system without Node's code and absolute path. */
export function cannotBe(action: 'read' | 'written', error: unknown): Notice {
  const { errno, message } = error as NodeJS.ErrnoException
  const reason = (errno && getSystemErrorMap().get(errno)?.[1]) || message
  return { kind: 'file', severity: 'error', message: `It cannot be ${action}: ${reason}.` }
}

export function formatNotice(name: string, { severity, message, position }: Notice, paint: Paint): string {
  const place = position ? `${name}:${position.line}:${position.column}` : name
  return `${paint('bold', place)}: ${paint(severity === 'error' ? 'red' : 'yellow', severity)}: ${message}`
}
