import fs from 'node:fs'
import { encode } from '../shared/source/index.js'
import type { Migration } from './arguments.js'
import { relativeName } from './files/folders.js'
import { replaceFile } from './files/replace-file.js'
import { formatJson } from './output/json-report.js'
import { formatNotice } from './output/notice.js'
import { summarise } from './output/summary.js'
import type { Terminal } from './output/terminal.js'
import { unifiedDiff } from './output/unified-diff.js'
import { makePlan } from './plan.js'

export const STATUS = { done: 0, wouldChange: 1, failed: 2 } as const

/** Runs a migration, and gives its exit status. */
export async function migrate(migration: Migration, terminal: Terminal): Promise<number> {
  const { mode, format } = migration
  const workingFolder = fs.realpathSync.native('.')
  const nameOf = (file: string) => relativeName(workingFolder, file) || '.'
  const plan = makePlan(migration, workingFolder, (current, total) => terminal.showProgress(current, total))
  const { changes, notices } = plan

  for (const [file, change] of changes) {
    const refusal =
      mode === 'write' && (await replaceFile(file, change.bytesBefore, encode(change.after, change.before)))
    if (refusal) {
      notices.push({ file, notice: refusal })
      changes.delete(file)
    } else if (format === 'text') {
      terminal.print(
        mode === 'diff' ? unifiedDiff(nameOf(file), change, terminal.paintResult) : `${nameOf(file)}\n`,
      )
    }
  }

  const hasFailed = notices.some(({ notice }) => notice.severity === 'error')
  const status = hasFailed
    ? STATUS.failed
    : mode === 'check' && changes.size > 0
      ? STATUS.wouldChange
      : STATUS.done
  if (format === 'json') terminal.print(formatJson(migration, plan, status, nameOf))
  else {
    for (const { file, notice } of notices)
      terminal.tell(formatNotice(nameOf(file), notice, terminal.paintMessage))
    terminal.tell(summarise(migration, plan))
  }
  return status
}
