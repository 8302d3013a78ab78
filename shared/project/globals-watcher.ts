import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { foldersUpFrom } from '../source/paths.js'
import { searchDisk, TYPE_SOURCE } from './global-declarations.js'
import type { GlobalSearch } from './host.js'

const SETTLING_MS = 30

/** A dev server may end its process and never close its watcher. */
const open = new Set<GlobalsWatcher>()
const closeAll = (): void => open.forEach((watcher) => watcher.close())

/**
 * Changes a file when a project gains or loses a file of global declarations. A bundler can watch a folder only
 * with all that is in it, its own output and `node_modules` included, and would rebuild for any edit there.
 */
export class GlobalsWatcher {
  private readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sfcloom-globals-'))
  readonly signal = path.join(this.folder, 'changed')
  private watchers: fs.FSWatcher[] = []
  private watched = ''
  private timer?: NodeJS.Timeout

  constructor(
    private readonly root: string,
    private readonly search: GlobalSearch,
    private digest: string,
  ) {
    fs.writeFileSync(this.signal, digest)
    // webpack takes a file that is as new as the build for one that has changed.
    for (const each of [this.signal, this.folder]) fs.utimesSync(each, 1e9, 1e9)
    if (open.add(this).size === 1) process.once('exit', closeAll)
    this.check()
  }

  close(): void {
    if (open.delete(this) && open.size === 0) process.off('exit', closeAll)
    clearTimeout(this.timer)
    for (const watcher of this.watchers) watcher.close()
    fs.rmSync(this.folder, { recursive: true, force: true })
  }

  private check(): void {
    const { digest, folders } = searchDisk(this.search, this.root)
    if (digest !== this.digest) fs.writeFile(this.signal, (this.digest = digest), () => {})
    // A folder may have been replaced by another of its name, so all are watched anew.
    const earlier = this.watchers
    this.watchers = folders.flatMap((folder) => this.watchNearest(folder))
    for (const watcher of earlier) watcher.close()
    // A new folder may have got a file since it was listed.
    if (this.watched !== (this.watched = folders.join())) this.checkSoon()
  }

  private checkSoon(): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.check(), SETTLING_MS).unref()
  }

  private watchNearest(folder: string): fs.FSWatcher[] {
    const onEvent = (event: string, name: string | null): void => {
      if (event === 'rename' || !name || TYPE_SOURCE.test(name)) this.checkSoon()
    }
    for (const each of foldersUpFrom(folder)) {
      try {
        return [fs.watch(each, { persistent: false }, onEvent).on('error', () => this.checkSoon())]
      } catch {
        continue
      }
    }
    return []
  }
}
