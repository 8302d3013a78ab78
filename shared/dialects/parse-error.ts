import * as say from '../messages/catalogue/index.js'
import type { Problem } from './contract.js'

/** Text that does not parse. */
export class ParseError extends SyntaxError {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message)
  }

  get problem(): Problem {
    return { ...say.syntaxError.asGiven(this.message), offset: this.offset }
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
