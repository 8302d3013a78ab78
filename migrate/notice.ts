import { getSystemErrorMap } from 'node:util'
import type { Problem } from '../shared/dialects/index.js'
import type { Paint } from './terminal.js'

/** Something to tell the user about a file. An error means that the file was left as it is. */
export interface Notice {
  severity: Problem['severity']
  message: string
  position?: { line: number; column: number }
}

export function locate(problems: Problem[], text: string): Notice[] {
  const lineEnds = /\r\n?|\n/g
  let line = 1
  let lineStart = 0
  let next = lineEnds.exec(text)
  return problems
    .toSorted((a, b) => a.offset - b.offset)
    .map(({ severity, message, offset }) => {
      for (; next && lineEnds.lastIndex <= offset; next = lineEnds.exec(text)) {
        line++
        lineStart = lineEnds.lastIndex
      }
      return { severity, message, position: { line, column: offset - lineStart + 1 } }
    })
}

/** Words a failure of the file system without Node's code and absolute path. */
export function cannotBe(action: 'read' | 'written', error: unknown): Notice {
  const { errno, message } = error as NodeJS.ErrnoException
  const reason = (errno && getSystemErrorMap().get(errno)?.[1]) || message
  return { severity: 'error', message: `It cannot be ${action}: ${reason}.` }
}

export function formatNotice(name: string, { severity, message, position }: Notice, paint: Paint): string {
  const place = position ? `${name}:${position.line}:${position.column}` : name
  return `${paint('bold', place)}: ${paint(severity === 'error' ? 'red' : 'yellow', severity)}: ${message}`
}
