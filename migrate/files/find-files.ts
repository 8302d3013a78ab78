import fs from 'node:fs'
import path from 'node:path'
import { isInside } from './folders.js'
import { IgnoreRules, topFolderFor } from './ignore-rules.js'
import { isComponentOrScript } from './languages.js'
import { cannotBe, type Notice } from '../output/notice.js'

export type Notify = (file: string, notice: Notice) => void

/** The real paths of the wanted files at or under `paths`, each once and in order. */
export function findFiles(
  paths: string[],
  workingFolder: string,
  isWanted: (file: string) => boolean,
  notify: Notify,
): string[] {
  const search = new Search(workingFolder, isWanted, notify)
  for (const given of paths) search.addGivenPath(path.resolve(workingFolder, given))
  search.followLinks()
  return [...search.files].sort()
}

class Search {
  readonly files = new Set<string>()
  private readonly walked = new Set<string>()
  private readonly givenFolders: string[] = []
  private readonly links: string[] = []
  private readonly topRules = new Map<string, IgnoreRules>()

  constructor(
    private readonly workingFolder: string,
    private readonly isWanted: (file: string) => boolean,
    private readonly notify: Notify,
  ) {}

  addGivenPath(given: string): void {
    try {
      const real = fs.realpathSync.native(given)
      const stats = fs.statSync(real)
      if (path.basename(given) === 'node_modules') {
        // A shell's `*` names it too.
        this.warn(given, 'Skipped, as installed packages always are.')
      } else if (stats.isDirectory()) {
        this.givenFolders.push(real)
        this.walk(this.rulesOf(real))
      } else if (stats.isFile() && this.isWanted(real)) {
        this.files.add(real)
      } else {
        this.warn(given, 'Skipped: it is not a component, a script, or a Markdown page that has a script.')
      }
    } catch (error) {
      this.notify(given, cannotBe('read', error))
    }
  }

  /** Comes last, when it is known which targets the walk has reached by itself. */
  followLinks(): void {
    for (const link of this.links) {
      try {
        this.followLink(link)
      } catch (error) {
        // Emacs locks a file with a dangling link, named `.#` and the file's name.
        const isLock = path.basename(link).startsWith('.#')
        if (isComponentOrScript(link) && !isLock) this.notify(link, cannotBe('read', error))
      }
    }
  }

  private walk(rules: IgnoreRules): void {
    if (this.walked.has(rules.folder)) return
    this.walked.add(rules.folder)
    for (const entry of this.entriesOf(rules.folder)) {
      const file = path.join(rules.folder, entry.name)
      const counts = entry.isDirectory() || entry.isSymbolicLink() || (entry.isFile() && this.isWanted(file))
      if (!counts || rules.skips(entry.name, entry.isDirectory())) continue
      if (entry.isDirectory()) this.walk(rules.enter(entry.name))
      else if (entry.isFile()) this.files.add(file)
      else this.links.push(file)
    }
  }

  private entriesOf(folder: string): fs.Dirent[] {
    try {
      return fs.readdirSync(folder, { withFileTypes: true })
    } catch (error) {
      this.notify(folder, cannotBe('read', error))
      return []
    }
  }

  private followLink(link: string): void {
    const target = fs.realpathSync.native(link)
    const stats = fs.statSync(target)
    if (!stats.isDirectory() && !(stats.isFile() && this.isWanted(target))) return
    // A link to a folder above itself is a loop, and would widen the search to all that is there.
    if (this.files.has(target) || this.walked.has(target) || isInside(target, link)) return
    const home = [...this.givenFolders, this.workingFolder].find((folder) => isInside(folder, target))
    if (!home) {
      return this.warn(link, 'Skipped: this link leads out of the project. Name it as a path to migrate it.')
    }
    let rules = this.rulesOf(home)
    const names = namesBetween(home, target)
    for (const [index, name] of names.entries()) {
      const isFolder = index < names.length - 1 || stats.isDirectory()
      if (rules.skips(name, isFolder)) return
      if (isFolder) rules = rules.enter(name)
    }
    if (stats.isDirectory()) this.walk(rules)
    else this.files.add(target)
  }

  private rulesOf(folder: string): IgnoreRules {
    const top = topFolderFor(folder, this.workingFolder)
    const topRules = this.topRules.get(top) ?? IgnoreRules.atTop(top)
    this.topRules.set(top, topRules)
    return namesBetween(top, folder).reduce((rules, name) => rules.enterAnyway(name), topRules)
  }

  private warn(file: string, message: string): void {
    this.notify(file, { kind: 'file', severity: 'warning', message })
  }
}

function namesBetween(folder: string, descendant: string): string[] {
  return path.relative(folder, descendant).split(path.sep).filter(Boolean)
}
