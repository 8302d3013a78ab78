import fs from 'node:fs'
import path from 'node:path'
import { withForwardSlashes } from '../source/paths.js'
import { hashText } from '../source/source-file.js'
import { FileSnapshot } from './file-snapshot.js'
import type { GlobalSearch } from './host.js'
import { entriesOf } from './list-components.js'
import { excludePattern, includePattern } from './tsconfig-patterns.js'

export interface FoundGlobals {
  /** The files whose declarations a type may use with no import. */
  files: string[]
  /** Where another such file could appear. */
  folders: string[]
  /** Changes when one of the files or a package under `typeRoots` comes or goes. */
  digest: string
}

export const TYPE_SOURCE = /\.(?:[cm]?ts|tsx|vue)$/
const REACHES_OUT =
  /\bdeclare\s+(?:global\b|module\s*['"])|^(?:declare|export as) namespace\b|^\/\/\/\s*<reference/m
const IS_MODULE = /^(?:import\b(?!\s*\()|export\b)/m

/** A wrong yes costs only time. */
export function declaresGlobals(file: string, text: string): boolean {
  return REACHES_OUT.test(text) || (!file.endsWith('.vue') && !IS_MODULE.test(text))
}

const known = new WeakMap<FileSnapshot, Map<string, FoundGlobals>>()

/** Needs no TypeScript, since the cache is checked with it. */
export function findGlobals(search: GlobalSearch, snapshot: FileSnapshot): FoundGlobals {
  const key = JSON.stringify(search)
  const ofRun = known.get(snapshot) ?? new Map<string, FoundGlobals>()
  if (!ofRun.has(key)) known.set(snapshot, ofRun.set(key, searchDisk(search, snapshot.root)))
  return ofRun.get(key)!
}

/** Not through the bundler's file system: webpack's keeps the old text of a file that it does not watch. */
export function searchDisk(search: GlobalSearch, root: string): FoundGlobals {
  const snapshot = new FileSnapshot(fs, root)
  const absolute = (names: string[]): string[] => names.map((name) => snapshot.pathOf(name))
  const excluded = absolute(search.exclude).map(excludePattern)
  const matched = new Set(absolute(search.files))
  const folders = new Set([...matched].map((file) => path.dirname(file)))

  for (const pattern of absolute(search.include)) {
    const included = includePattern(pattern)
    const seen = new Set<string>()
    const visit = (entry: string, isFolder: boolean, depth: number): void => {
      const name = withForwardSlashes(entry)
      if (excluded.some((each) => each.test(name))) return
      if (!isFolder) return void (TYPE_SOURCE.test(name) && included.test(name) && matched.add(entry))
      if (depth === 0 || seen.size === seen.add(snapshot.realPath(entry)).size) return
      folders.add(entry)
      for (const child of entriesOf(entry)) {
        const inner = path.join(entry, child.name)
        const holdsMore = child.isSymbolicLink() ? snapshot.kindOf(inner) === 'folder' : child.isDirectory()
        if (!holdsMore || !/^(\.|node_modules$)/.test(child.name)) visit(inner, holdsMore, depth - 1)
      }
    }
    const parts = pattern.split(path.sep)
    const fixed = parts.findIndex((part) => /[*?]/.test(part))
    const top = fixed < 0 ? pattern : parts.slice(0, fixed).join(path.sep)
    const isShallow = fixed >= 0 && !parts.includes('**')
    const kind = snapshot.kindOf(top)
    if (kind !== 'folder') folders.add(path.dirname(top))
    if (kind !== 'missing') visit(top, kind === 'folder', isShallow ? parts.length - fixed : Infinity)
  }

  const files = [...matched].sort().filter((file) => {
    const source = snapshot.read(file)
    return source && declaresGlobals(file, source.text)
  })
  const packages = absolute(search.typeRoots).map((folder) => entriesOf(folder).map(({ name }) => name))
  const digest = hashText(JSON.stringify([files.map((file) => snapshot.nameOf(file)), packages]))
  return { files, folders: [...folders], digest }
}
