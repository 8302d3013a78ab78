import path from 'node:path'
import { type Diagnostic, formatDiagnostic, hasErrors, headline } from '../shared/index.js'
import type { Log, PluginContext } from './vite-api.js'

export function report(context: PluginContext, diagnostics: readonly Diagnostic[], root: string): void {
  for (const each of diagnostics) if (each.severity === 'warning') context.warn(toLog(each, root))
  if (hasErrors(diagnostics)) throw toError(diagnostics, root)
}

/** Vite stops at a file's first error, so that one carries them all. */
export function toError(diagnostics: readonly Diagnostic[], root: string): Error {
  const [first, ...others] = diagnostics.filter(({ severity }) => severity === 'error')
  const log = toLog(first, root)
  const message = [log.message, ...others.map(formatDiagnostic)].join('\n\n')
  // Vite leaves an error with `pluginCode` where it is, and would take any other through the source map again.
  return Object.assign(new Error(), log, {
    message,
    stack: '',
    plugin: 'sfcloom:dialects',
    pluginCode: log.frame,
  })
}

function toLog(diagnostic: Diagnostic, root: string): Log {
  const file = path.resolve(root, diagnostic.file)
  const loc = { file, line: diagnostic.line, column: diagnostic.column - 1 }
  return { message: headline(diagnostic), id: file, loc, frame: diagnostic.frame }
}
