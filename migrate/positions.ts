import {
  generatedPositionFor,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  TraceMap,
} from '@jridgewell/trace-mapping'
import type { Problem, Rewrite } from '../shared/dialects/index.js'
import { SourceFile } from '../shared/source/index.js'

/** A migration's offsets count a CRLF as two characters. `SourceFile` would drop the CR, so a space stands in. */
export const linesOf = (text: string): SourceFile => new SourceFile('', text.replaceAll('\r\n', ' \n'))

/** Moves problems from the result of a rewrite to the text that it was given, or the other way. */
export function moveTo(
  side: 'original' | 'result',
  problems: Problem[],
  original: string,
  rewrite: Rewrite,
): Problem[] {
  if (!rewrite.map || problems.length === 0) return problems
  const map = new TraceMap(rewrite.map())
  const [from, to] = (side === 'result' ? [original, rewrite.code] : [rewrite.code, original]).map(linesOf)
  return problems.map((problem) => {
    const at = { ...from.positionAt(problem.offset), source: map.sources[0]! }
    const candidates =
      side === 'result'
        ? [generatedPositionFor(map, { ...at, bias: LEAST_UPPER_BOUND }), generatedPositionFor(map, at)]
        : [originalPositionFor(map, at)]
    const position = candidates.find((each) => each.line !== null)
    return { ...problem, offset: position ? to.offsetAt(position) : 0 }
  })
}
