import path from 'node:path'
import type { PluginContext, RollupLog } from 'rollup'
import { type Diagnostic, formatDiagnostic, headline } from '../../shared/index.js'

/** Rollup stops at the first error, so that one carries them all. */
export function report(context: PluginContext, diagnostics: readonly Diagnostic[], root: string): void {
  for (const each of diagnostics) if (each.severity === 'warning') context.warn(toLog(each, root))
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return
  const log = toLog(errors[0], root)
  if (errors.length > 1) log.message = errors.map(formatDiagnostic).join('\n\n')
  context.error(Object.assign(new Error(), log, { stack: '' }))
}

export function toLog(diagnostic: Diagnostic, root: string): RollupLog {
  const file = path.resolve(root, diagnostic.file)
  const loc = { file, line: diagnostic.line, column: diagnostic.column - 1 }
  return { message: headline(diagnostic), id: file, loc, frame: diagnostic.frame }
}
