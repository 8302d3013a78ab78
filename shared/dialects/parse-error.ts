/** Text that does not parse. */
export class ParseError extends SyntaxError {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message)
  }
}
