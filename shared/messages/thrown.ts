import type { Position } from '../source/source-file.js'
import * as say from './catalogue/index.js'
import { type Message, withCode } from './message.js'

/** Mistakes in how the project is set up, which no position in a file would explain. */
export class SetupError extends Error {
  constructor(...mistakes: Message[]) {
    super(`sfcloom: ${mistakes.map(withCode).join('\n')}`)
    this.stack = ''
  }
}

/** Ends a step, for its caller to report. Without a file, it is about the text that the step was given. */
export class StepError extends Error {
  constructor(
    readonly reason: Message,
    readonly position?: Position,
    readonly file?: string,
  ) {
    super(reason.message)
  }
}

export const textOf = (thrown: unknown): string => String((thrown as Error | undefined)?.message ?? thrown)

/** The message for what was thrown. `otherwise` words it, unless it is sfcloom's own or an overflow of the stack. */
export function explain<T = Message>(
  thrown: unknown,
  otherwise = say.compileError.asGiven as (text: string) => T,
): Message | T {
  if (thrown instanceof StepError) return thrown.reason
  const text = textOf(thrown)
  return /Maximum call stack|Not enough stack space/.test(text) ? say.overLimit.stack() : otherwise(text)
}
