import type { Migration } from '../arguments.js'
import type { Plan } from '../plan.js'
import { unifiedDiff } from './unified-diff.js'

export function formatJson(
  { mode }: Migration,
  { examined, changes, notices }: Plan,
  status: number,
  nameOf: (file: string) => string,
): string {
  const report = {
    status,
    written: mode === 'write',
    examined,
    changes: Array.from(changes, ([file, change]) => ({
      file: nameOf(file),
      dialects: change.applied,
      diff: mode === 'diff' ? unifiedDiff(nameOf(file), change, (_, text) => text) : undefined,
    })),
    remaining: notices.map(({ file, notice: { position, ...notice } }) => ({
      file: nameOf(file),
      ...position,
      ...notice,
    })),
  }
  return `${JSON.stringify(report, null, 2)}\n`
}
