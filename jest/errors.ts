import { type Diagnostic, errorAt, formatDiagnostic, type Message, readSyntaxError } from '../shared/index.js'
import { SourceFile, type SourceMap, tracer } from '../shared/source/index.js'

/** Jest stops at the first error of a file, so that one carries them all. */
export function throwErrors(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length > 0) throw toError(errors)
}

/** Moves a parser's error from compiled code to the user's file. Any other error stays as it is. */
export function placed(
  thrown: unknown,
  map: SourceMap | undefined,
  root: string,
  word: (reason: string) => Message,
): unknown {
  const fault = readSyntaxError(Object(thrown))
  const at = fault && map && tracer(map.mappings)(fault.position)
  if (!at) return thrown
  const source = new SourceFile(map.sources[at.source], map.sourcesContent?.[at.source] ?? '')
  return toError([errorAt(word(fault.reason), source, at, root)])
}

function toError(errors: Diagnostic[]): Error {
  return withoutFrames(new Error(errors.map(formatDiagnostic).join('\n\n')))
}

/** Within a test or a hook, Jest 29 prints an error's `stack` and nothing else. */
export function withoutFrames(error: Error): Error {
  return Object.assign(error, { stack: `Error: ${error.message}` })
}
