import fs from 'node:fs'
import { encode } from '../shared/index.js'
import type { Migration } from './arguments.js'
import { findFiles, type Notify } from './find-files.js'
import { relativeName } from './folders.js'
import { formatNotice } from './notice.js'
import { replaceFile } from './replace-file.js'
import { rewriteFile } from './rewrite-file.js'
import { summarise, type Tally } from './summary.js'
import type { Terminal } from './terminal.js'
import { unifiedDiff } from './unified-diff.js'

export const STATUS = { done: 0, wouldChange: 1, failed: 2 } as const

/** Runs a migration, and gives its exit status. */
export async function migrate(migration: Migration, terminal: Terminal): Promise<number> {
  const { mode, paths, dialects } = migration
  const workingFolder = fs.realpathSync.native('.')
  const nameOf = (file: string) => relativeName(workingFolder, file) || '.'
  const tally: Tally = { examined: 0, changes: [], failedPaths: new Set() }
  const notify: Notify = (file, notice) => {
    if (notice.severity === 'error') tally.failedPaths.add(file)
    terminal.tell(formatNotice(nameOf(file), notice, terminal.paintMessage))
  }

  const files = findFiles(paths, workingFolder, notify)
  for (const file of files) {
    terminal.showProgress(++tally.examined, files.length)
    const { notices, change } = rewriteFile(file, dialects)
    for (const notice of notices) notify(file, notice)
    if (!change) continue
    const refusal =
      mode === 'write' && (await replaceFile(file, change.bytesBefore, encode(change.after, change.before)))
    if (refusal) {
      notify(file, refusal)
      continue
    }
    tally.changes.push(change.applied)
    const name = nameOf(file)
    terminal.print(mode === 'diff' ? unifiedDiff(name, change, terminal.paintResult) : `${name}\n`)
  }

  terminal.tell(summarise(migration, tally))
  if (tally.failedPaths.size > 0) return STATUS.failed
  return mode === 'check' && tally.changes.length > 0 ? STATUS.wouldChange : STATUS.done
}
