import fs from 'node:fs'
import path from 'node:path'

/** Keeps a look at the disk to a few milliseconds. */
const MAX_FOLDERS = 400

export const holdsNoSources = (name: string): boolean => name === 'node_modules' || name.startsWith('.')

/** The `.vue` files in a folder and below it, nearest first. It may miss some, so nothing may need all of them. */
export function* componentsUnder(top: string): Generator<string> {
  const folders = [top]
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const file = folder + path.sep + entry.name
      if (entry.name.endsWith('.vue')) yield file
      else if (entry.isDirectory() && !holdsNoSources(entry.name) && folders.length < MAX_FOLDERS)
        folders.push(file)
    }
  }
}

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}
