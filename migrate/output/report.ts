import type { Migration } from '../arguments.js'
import type { Notice } from '../notice.js'
import type { Plan } from '../plan.js'
import { unifiedDiff } from './unified-diff.js'

export function formatJson(
  { mode }: Migration,
  plan: Plan,
  status: number,
  nameOf: (file: string) => string,
): string {
  const changes = Array.from(plan.changes, ([file, change]) => ({
    file: nameOf(file),
    dialects: change.applied,
    diff: mode === 'diff' ? unifiedDiff(nameOf(file), change) : undefined,
  }))
  const remaining = plan.notices.map((notice) => ({ ...notice, file: nameOf(notice.file) }))
  return `${JSON.stringify({ status, written: mode === 'write', examined: plan.examined, changes, remaining }, null, 2)}\n`
}

const stopsItsFile = ({ kind, severity }: Notice) => severity === 'error' && /^(file|rewrite)$/.test(kind)

export function summarise({ mode, dialects }: Migration, { examined, changes, notices }: Plan): string {
  const lines = [headline(mode, changes.size, examined)]
  const width = Math.max(...dialects.map((dialect) => dialect.length))
  for (const dialect of dialects) {
    const count = [...changes.values()].filter(({ applied }) => applied.includes(dialect)).length
    if (count > 0) lines.push(`  ${dialect.padEnd(width)}  ${counted(count, 'file')}`)
  }
  const failed = new Set(notices.filter(stopsItsFile).map(({ file }) => file)).size
  if (failed > 0) lines.push(`${counted(failed, 'file')} could not be migrated: see the errors above.`)
  const left = notices.filter((notice) => notice.kind !== 'file' && !stopsItsFile(notice)).length
  const where =
    mode !== 'write' && changes.size > 0 ? ' Positions count in the files as --write leaves them.' : ''
  if (left > 0) lines.push(`Left for you: ${counted(left, 'place')}, listed above.${where}`)
  return lines.join('\n')
}

function headline(mode: Migration['mode'], changed: number, examined: number): string {
  if (examined === 0) return 'Found no .vue, JavaScript or TypeScript files.'
  if (mode === 'write') return `Migrated ${changed} of ${counted(examined, 'file')}.`
  return `${changed} of ${counted(examined, 'file')} would change.${changed > 0 ? ' Run with --write to apply.' : ''}`
}

function counted(count: number, thing: string): string {
  return `${count} ${thing}${count === 1 ? '' : 's'}`
}
