import fs from 'node:fs'
import path from 'node:path'
import { memoized } from '../../shared/dialects/index.js'
import { type Message, say } from '../../shared/index.js'
import { foldersUpFrom, isInside } from '../../shared/source/index.js'
import { aboutFile, type Notice, reasonOf } from '../notice.js'
import { isRepositoryRoot } from './git-repository.js'
import { IgnoreRules } from './ignore-rules.js'
import { kindOf } from './languages.js'

/** The real paths of the wanted files at or under the absolute `paths`, each once and in order. */
export function findFiles(
  paths: string[],
  workingFolder: string,
  isWanted: (file: string) => boolean,
): { files: string[]; notices: Notice[] } {
  const files = new Set<string>()
  const walked = new Set<string>()
  const givenFolders: string[] = []
  const links: string[] = []
  const notices: Notice[] = []
  const notify = (file: string, message: Message): void => void notices.push(aboutFile(file, message))
  const rulesAtTop = memoized(IgnoreRules.atTop)

  function rulesOf(folder: string): IgnoreRules {
    const top = topFolderFor(folder, workingFolder)
    return namesBetween(top, folder).reduce((rules, name) => rules.enterAnyway(name), rulesAtTop(top))
  }

  function addGivenPath(given: string): void {
    const real = fs.realpathSync.native(given)
    const stats = fs.statSync(real)
    // A shell's `*` names node_modules too.
    if (path.basename(given) === 'node_modules') notify(given, say.skippedPath.installed())
    else if (stats.isDirectory()) {
      givenFolders.push(real)
      walk(rulesOf(real))
    } else if (stats.isFile() && isWanted(real)) files.add(real)
    else notify(given, say.skippedPath.otherKind())
  }

  function walk(rules: IgnoreRules): void {
    if (walked.has(rules.folder)) return
    walked.add(rules.folder)
    for (const entry of reading(rules.folder, (folder) => fs.readdirSync(folder, { withFileTypes: true })) ??
      []) {
      const file = path.join(rules.folder, entry.name)
      const counts = entry.isDirectory() || entry.isSymbolicLink() || (entry.isFile() && isWanted(file))
      if (!counts || rules.skips(entry.name, entry.isDirectory())) continue
      if (entry.isDirectory()) walk(rules.enter(entry.name))
      else if (entry.isFile()) files.add(file)
      else links.push(file)
    }
  }

  function followLink(link: string): void {
    const target = fs.realpathSync.native(link)
    const stats = fs.statSync(target)
    if (!stats.isDirectory() && !(stats.isFile() && isWanted(target))) return
    // A link to a folder above itself is a loop, and would widen the search to all that is there.
    if (files.has(target) || walked.has(target) || isInside(target, link)) return
    const home = [...givenFolders, workingFolder].find((folder) => isInside(folder, target))
    if (!home) return notify(link, say.skippedPath.outside())
    let rules = rulesOf(home)
    const names = namesBetween(home, target)
    for (const [index, name] of names.entries()) {
      const isFolder = index < names.length - 1 || stats.isDirectory()
      if (rules.skips(name, isFolder)) return
      if (isFolder) rules = rules.enter(name)
    }
    if (stats.isDirectory()) walk(rules)
    else files.add(target)
  }

  function reading<T>(file: string, read: (file: string) => T, failureMatters = true): T | undefined {
    try {
      return read(file)
    } catch (error) {
      if (failureMatters) notify(file, say.unreadablePath(reasonOf(error)))
    }
  }

  for (const given of paths) reading(given, addGivenPath)
  // Links come last, when it is known which of their targets the walk has reached by itself.
  for (const link of links) {
    // Emacs locks a file with a dangling link, named `.#` and the file's name.
    const isLock = path.basename(link).startsWith('.#')
    reading(link, followLink, !isLock && /^(component|script)$/.test(kindOf(link) ?? ''))
  }
  return { files: [...files].sort(), notices }
}

/** The highest folder whose .gitignore applies to `folder`. */
function topFolderFor(folder: string, workingFolder: string): string {
  const folders = [...foldersUpFrom(folder)]
  const project = folders.find((it) => fs.existsSync(path.join(it, 'package.json'))) ?? folder
  return folders.find(isRepositoryRoot) ?? (isInside(workingFolder, project) ? workingFolder : project)
}

function namesBetween(folder: string, descendant: string): string[] {
  return path.relative(folder, descendant).split(path.sep).filter(Boolean)
}
