import type { InputOptions, RollupLog } from 'rollup'
import type { RollupState } from '../state.js'
import { isAtLeast } from '../tools/rollup-version.js'

/** Vue imports helpers that it may not use, and the user cannot remove them. */
export function isAboutGeneratedImport({ code, names = [] }: RollupLog, { parts }: RollupState): boolean {
  const isGenerated = (name: string): boolean =>
    [...parts.values()].some(({ output }) => output?.code.includes(`${name} as _${name}`))
  return code === 'UNUSED_EXTERNAL_IMPORT' && names.every(isGenerated)
}

/** Plugins have had `onLog` since Rollup 3.25. Before that, only `onwarn` can drop a warning. */
export function withoutLogHook(
  rollupVersion: string,
  { onwarn }: InputOptions,
  state: RollupState,
): InputOptions {
  if (isAtLeast(rollupVersion, '3.25')) return {}
  return {
    onwarn(warning, print) {
      if (isAboutGeneratedImport(warning, state)) return
      if (onwarn) onwarn(warning, print)
      else print(warning)
    },
  }
}
