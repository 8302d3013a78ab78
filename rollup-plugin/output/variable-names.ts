import type { PluginContext } from 'rollup'

/**
 * Rollup's cache keeps the names that a module's variables got, such as `script$2`, for as long as the module
 * is not transformed again. All blocks declare the same few names, so a rebuild would number them by the history
 * of edits and, where components share a `src` file, by which of them was loaded last.
 */
export function forgetVariableNames(context: PluginContext, blockIds: Iterable<string>): void {
  // Rolldown has no cache, and each question to it is a call into native code.
  if ('rolldownVersion' in context.meta) return
  for (const id of blockIds) {
    const info = context.getModuleInfo(id)
    if (info?.safeVariableNames) info.safeVariableNames = null
  }
}
