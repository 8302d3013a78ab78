import path from 'node:path'
import type { PluginContext, RollupLog } from 'rollup'
import {
  blockAt,
  type BlockAddress,
  type Diagnostic,
  errorAt,
  formatDiagnostic,
  headline,
  type LoadedComponent,
} from '../../shared/index.js'

/** Rollup stops at the first error, so that one carries them all. */
export function report(context: PluginContext, diagnostics: readonly Diagnostic[], root: string): void {
  for (const each of diagnostics) if (each.severity === 'warning') context.warn(toLog(each, root))
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length === 0) return
  const log = toLog(errors[0], root)
  if (errors.length > 1) log.message = errors.map(formatDiagnostic).join('\n\n')
  context.error(Object.assign(new Error(), log, { stack: '' }))
}

export function refuseBlock(
  context: PluginContext,
  message: string,
  { loaded, address }: { loaded: LoadedComponent; address: BlockAddress },
  root: string,
): null {
  report(context, [errorAt(message, loaded.source, blockAt(loaded.component, address)!.start, root)], root)
  return null
}

export function toLog(diagnostic: Diagnostic, root: string): RollupLog {
  const file = path.resolve(root, diagnostic.file)
  const loc = { file, line: diagnostic.line, column: diagnostic.column - 1 }
  return { message: headline(diagnostic), id: file, loc, frame: diagnostic.frame }
}
