import fs from 'node:fs'
import path from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { withoutByteOrderMark } from '../../shared/source/index.js'
import { foldersUpFrom, isInside, relativeName } from './folders.js'
import {
  isRepositoryRoot,
  NO_REPOSITORY,
  readOptionalFile,
  readRepository,
  type Repository,
} from './git-repository.js'

/** The patterns of one file, which are relative to `base`. */
interface Layer {
  base: string
  patterns: Ignore
}

const NEVER_ENTERED = new Set(['node_modules', '.git'])

/** Says which entries of one folder are skipped: node_modules, and what git ignores. */
export class IgnoreRules {
  private readonly subfolders = new Map<string, IgnoreRules>()

  /** The rules at the top of a repository, or of a project that has none. */
  static atTop(folder: string): IgnoreRules {
    const repository = isRepositoryRoot(folder) ? readRepository(folder) : NO_REPOSITORY
    const files = [...repository.excludeFiles, path.join(folder, '.gitignore')]
    const layers = files.flatMap((file) => readLayer(file, folder, repository))
    return new IgnoreRules(folder, repository, layers, false)
  }

  private constructor(
    readonly folder: string,
    private readonly repository: Repository,
    private readonly layers: Layer[],
    private readonly keepsOnlyTrackedFiles: boolean,
  ) {}

  skips(name: string, isFolder: boolean): boolean {
    if (NEVER_ENTERED.has(name)) return true
    const tracked = isFolder ? this.repository.foldersOfTrackedFiles : this.repository.trackedFiles
    return !tracked.has(path.join(this.folder, name)) && this.matches(name, isFolder)
  }

  /** The rules of a subfolder that the walk came to. */
  enter(name: string): IgnoreRules {
    return this.matches(name, true) ? this.forSubfolder(name, true) : this.enterAnyway(name)
  }

  /** The rules of a subfolder that the user asked for: whether it is itself ignored does not count. */
  enterAnyway(name: string): IgnoreRules {
    const rules = this.subfolders.get(name) ?? this.forSubfolder(name, false)
    this.subfolders.set(name, rules)
    return rules
  }

  private matches(name: string, isFolder: boolean): boolean {
    if (this.keepsOnlyTrackedFiles) return true
    const entry = path.join(this.folder, name)
    for (const { base, patterns } of this.layers.toReversed()) {
      const { ignored, unignored } = patterns.test(relativeName(base, entry) + (isFolder ? '/' : ''))
      if (ignored || unignored) return ignored
    }
    return false
  }

  private forSubfolder(name: string, keepsOnlyTrackedFiles: boolean): IgnoreRules {
    const { repository } = this
    const folder = path.join(this.folder, name)
    if (isRepositoryRoot(folder)) return IgnoreRules.atTop(folder)
    const layers = [
      ...this.layers.map((layer) => admitting(folder, layer, repository)),
      ...readLayer(path.join(folder, '.gitignore'), folder, repository),
    ]
    return new IgnoreRules(folder, repository, layers, keepsOnlyTrackedFiles)
  }
}

/** The highest folder whose .gitignore applies to `folder`. */
export function topFolderFor(folder: string, workingFolder: string): string {
  const folders = foldersUpFrom(folder)
  const repositoryRoot = folders.find(isRepositoryRoot)
  if (repositoryRoot) return repositoryRoot
  const project = folders.find((it) => fs.existsSync(path.join(it, 'package.json'))) ?? folder
  return isInside(workingFolder, project) ? workingFolder : project
}

function readLayer(file: string, base: string, repository: Repository): Layer[] {
  const text = withoutByteOrderMark(readOptionalFile(file))
  return text ? [{ base, patterns: noPatterns(repository).add(text) }] : []
}

// `ignore` rejects all that is below a folder it matches, even when a deeper file has let that folder back in.
function admitting(folder: string, layer: Layer, repository: Repository): Layer {
  const name = relativeName(layer.base, folder)
  if (!layer.patterns.ignores(`${name}/`)) return layer
  const anyFolderAtThatDepth = `/${name.replace(/[^/]+/g, '*')}/`
  return { ...layer, patterns: noPatterns(repository).add(layer.patterns).add(`!${anyFolderAtThatDepth}`) }
}

function noPatterns({ ignoresCase }: Repository): Ignore {
  return ignore({ ignoreCase: ignoresCase, allowRelativePaths: true })
}
