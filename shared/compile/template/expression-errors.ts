export interface VueError {
  message: string
  loc?: { start: { offset: number } }
}

const BABEL_PLACE = /^(Error parsing JavaScript expression: [^]*) \((\d+):(\d+)\)$/

/**
 * Vue places a syntax error at the start of its expression, and ends the message with Babel's place in that. In an
 * expression of several lines, this moves the error to its line.
 */
export function placedInExpression({ message, loc }: VueError, text: string): VueError {
  const [, sentence, line, column] = BABEL_PLACE.exec(message) ?? []
  if (!sentence || !loc) return { message, loc }
  const lines = text.slice(loc.start.offset).split('\n', Number(line))
  const inLine = Math.min(Number(column), lines.pop()!.length)
  const offset = loc.start.offset + (lines.length > 0 ? lines.join('\n').length + 1 + inLine : 0)
  return { message: sentence, loc: { start: { offset } } }
}
