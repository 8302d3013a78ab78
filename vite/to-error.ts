import { asPluginLog, type Diagnostic, formatDiagnostic } from '../shared/index.js'

/** Vite stops at a file's first error, so that one carries them all. */
export function toError(diagnostics: readonly Diagnostic[], root: string): Error {
  const [first, ...others] = diagnostics.filter(({ severity }) => severity === 'error')
  const log = asPluginLog(first, root)
  const message = [log.message, ...others.map(formatDiagnostic)].join('\n\n')
  // Vite leaves an error with `pluginCode` where it is, and would take any other through the source map again.
  return Object.assign(new Error(), log, {
    message,
    stack: '',
    plugin: 'sfcloom:dialects',
    pluginCode: log.frame,
  })
}
