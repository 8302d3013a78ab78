/** Text that does not parse. */
export class ParseError extends SyntaxError {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message)
  }
}

/** A mistake in a component's tags, and not in a script. */
export class MarkupError extends ParseError {}
