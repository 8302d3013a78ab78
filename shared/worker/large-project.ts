import fs from 'node:fs'
import path from 'node:path'

/** With fewer components than this, a worker does not repay its start. */
export const LARGE_PROJECT = 200
/** Keeps the look to a few milliseconds. */
const MAX_FOLDERS = 400

const isSkipped = (name: string): boolean => name === 'node_modules' || name.startsWith('.')

/**
 * Guesses from a build's first component whether many will follow. To wait and see costs more than a wrong guess:
 * the type files that were parsed until then would be parsed again in the worker.
 */
export function isLargeProject(root: string, firstComponent: string): boolean {
  const [top] = path.relative(root, path.dirname(firstComponent)).split(path.sep)
  const folders = [isSkipped(top) ? root : path.join(root, top)]
  let components = 0
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (entry.name.endsWith('.vue')) components++
      else if (entry.isDirectory() && !isSkipped(entry.name) && folders.length < MAX_FOLDERS)
        folders.push(path.join(folder, entry.name))
    }
    if (components >= LARGE_PROJECT) return true
  }
  return false
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}
