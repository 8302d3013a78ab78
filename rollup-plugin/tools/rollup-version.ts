import { say, SetupError } from '../../shared/index.js'

export function isAtLeast(rollupVersion: string, wanted: string): boolean {
  return rollupVersion.localeCompare(wanted, 'en', { numeric: true }) >= 0
}

/** Rollup 2.78 was the first to let a hook choose its place among the other plugins'. */
export function refuseOldRollup(rollupVersion: string): void {
  if (!isAtLeast(rollupVersion, '2.78')) throw new SetupError(say.unsupportedVersion.rollup(rollupVersion))
}
