import * as say from '../messages/catalogue/index.js'
import type { Message } from '../messages/message.js'
import type { Problem } from './contract.js'

/** Text that does not parse. */
export class ParseError extends SyntaxError {
  readonly problem: Problem

  /** A `reason` that is a string is in a parser's words. */
  constructor(
    reason: string | Message,
    readonly offset: number,
  ) {
    super(typeof reason === 'string' ? reason : reason.message)
    this.problem = { ...(typeof reason === 'string' ? say.syntaxError.asGiven(reason) : reason), offset }
  }
}

/** A mistake in a component's tags, and not in a script. */
export class MarkupError extends ParseError {}

/** Gives nothing if `work` meets text that does not parse, or that is nested too deeply. */
export function unlessUnparsed<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof ParseError || error instanceof RangeError)) throw error
  }
}
