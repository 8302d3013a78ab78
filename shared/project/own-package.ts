import path from 'node:path'
import type { FileSnapshot } from './file-snapshot.js'
import { parseJson } from './json.js'
import { foldersUpFrom } from '../source/paths.js'

/** What the project's package.json says of whether its output will meet other projects' on one page. */
export interface OwnPackage {
  /** Relative to the root. */
  file: string
  name: string
  /** Vue is among its peers. */
  isLibrary: boolean
  isPrivate: boolean
}

export function findOwnPackage(snapshot: FileSnapshot): OwnPackage {
  const file = Array.from(foldersUpFrom(snapshot.root), (folder) => path.join(folder, 'package.json')).find(
    (each) => snapshot.kindOf(each) !== 'missing',
  )
  const manifest = Object(file && parseJson(snapshot.readOrThrow(file).text))
  return {
    file: file ? snapshot.nameOf(file) : 'package.json',
    name: String(manifest.name ?? ''),
    isLibrary: Boolean(manifest.peerDependencies?.vue),
    isPrivate: Boolean(manifest.private),
  }
}
