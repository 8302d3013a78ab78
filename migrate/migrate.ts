import fs from 'node:fs'
import { encode, relativePath } from '../shared/source/index.js'
import type { Migration } from './arguments.js'
import { replaceFile } from './files/replace-file.js'
import { aboutFile } from './notice.js'
import { formatJson, summarise } from './output/report.js'
import type { Terminal } from './output/terminal.js'
import { unifiedDiff } from './output/unified-diff.js'
import { makePlan } from './plan.js'

export const STATUS = { done: 0, wouldChange: 1, failed: 2 } as const

/** Runs a migration, and gives its exit status. */
export async function migrate(migration: Migration, terminal: Terminal): Promise<number> {
  const { mode, format } = migration
  const workingFolder = fs.realpathSync.native('.')
  const nameOf = (file: string) => relativePath(workingFolder, file) || '.'
  const plan = makePlan(migration, workingFolder, (current, total) => terminal.showProgress(current, total))
  const { changes, notices } = plan

  for (const [file, change] of changes) {
    const failure =
      mode === 'write' && (await replaceFile(file, change.bytesBefore, encode(change.after, change.before)))
    if (failure) {
      notices.push(aboutFile(file, failure))
      changes.delete(file)
    } else if (format === 'text') {
      if (mode === 'diff') terminal.printDiff(unifiedDiff(nameOf(file), change))
      else terminal.print(`${nameOf(file)}\n`)
    }
  }

  const verdict = mode === 'check' && changes.size > 0 ? STATUS.wouldChange : STATUS.done
  const status = notices.some(({ severity }) => severity === 'error') ? STATUS.failed : verdict
  if (format === 'json') terminal.print(formatJson(migration, plan, status, nameOf))
  else {
    for (const notice of notices) terminal.tellNotice(nameOf(notice.file), notice)
    terminal.tell(summarise(migration, plan))
  }
  return status
}
