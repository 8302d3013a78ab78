import type { Dialect } from '../shared/dialects/index.js'
import type { Migration } from './arguments.js'

export interface Tally {
  examined: number
  /** For each file that changed, or would, its dialects. */
  changes: Dialect[][]
  failedPaths: Set<string>
}

export function summarise({ mode, dialects }: Migration, { examined, changes, failedPaths }: Tally): string {
  const lines = [headline(mode, changes.length, examined)]
  const width = Math.max(...dialects.map((dialect) => dialect.length))
  for (const dialect of dialects) {
    const count = changes.filter((applied) => applied.includes(dialect)).length
    if (count > 0) lines.push(`  ${dialect.padEnd(width)}  ${files(count)}`)
  }
  if (failedPaths.size > 0)
    lines.push(`${files(failedPaths.size)} could not be migrated: see the errors above.`)
  return lines.join('\n')
}

function headline(mode: Migration['mode'], changed: number, examined: number): string {
  if (examined === 0) return 'Found no .vue, JavaScript or TypeScript files.'
  if (mode === 'write') return `Migrated ${changed} of ${files(examined)}.`
  return `${changed} of ${files(examined)} would change.${changed > 0 ? ' Run with --write to apply.' : ''}`
}

function files(count: number): string {
  return `${count} ${count === 1 ? 'file' : 'files'}`
}
