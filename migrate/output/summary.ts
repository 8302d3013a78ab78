import type { Migration } from '../arguments.js'
import type { Plan } from '../plan.js'

export function summarise({ mode, dialects }: Migration, { examined, changes, notices }: Plan): string {
  const lines = [headline(mode, changes.size, examined)]
  const width = Math.max(...dialects.map((dialect) => dialect.length))
  for (const dialect of dialects) {
    const count = [...changes.values()].filter(({ applied }) => applied.includes(dialect)).length
    if (count > 0) lines.push(`  ${dialect.padEnd(width)}  ${counted(count, 'file')}`)
  }
  const failures = notices.filter(
    ({ notice }) => notice.severity === 'error' && /^(file|rewrite)$/.test(notice.kind),
  )
  const failed = new Set(failures.map(({ file }) => file)).size
  if (failed > 0) lines.push(`${counted(failed, 'file')} could not be migrated: see the errors above.`)
  const left =
    notices.filter(({ notice }) => notice.kind !== 'file').length -
    failures.filter(({ notice }) => notice.kind !== 'file').length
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
