import type { PluginContext } from 'rollup'
import { asPluginLog, type Diagnostic, formatDiagnostic } from '../../shared/index.js'

/** Rollup stops at the first error, so that one carries them all. */
export function warnOrFail(context: PluginContext, diagnostics: readonly Diagnostic[], root: string): void {
  for (const each of diagnostics) if (each.severity === 'warning') context.warn(asPluginLog(each, root))
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return
  const log = asPluginLog(errors[0], root)
  if (errors.length > 1) log.message = errors.map(formatDiagnostic).join('\n\n')
  context.error(Object.assign(new Error(), log, { stack: '' }))
}
