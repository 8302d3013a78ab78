import path from 'node:path'
import ignore, { type Ignore } from 'ignore'
import { memoized } from '../../shared/dialects/index.js'
import { relativePath } from '../../shared/source/index.js'
import { isRepositoryRoot, NO_REPOSITORY, readRepository, type Repository } from './git-repository.js'
import { readText } from './read-text.js'

/** The patterns of one file, which are relative to `base`. */
interface Layer {
  base: string
  patterns: Ignore
}

const NEVER_ENTERED = new Set(['node_modules', '.git'])

/** Says which entries of one folder are skipped: node_modules, and what git ignores. */
export class IgnoreRules {
  /** The rules of a subfolder that the user asked for: whether it is itself ignored does not count. */
  readonly enterAnyway = memoized((name: string): IgnoreRules => this.forSubfolder(name, false))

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
    return !this.repository.tracked.has(path.join(this.folder, name)) && this.matches(name, isFolder)
  }

  /** The rules of a subfolder that the walk came to. */
  enter(name: string): IgnoreRules {
    return this.matches(name, true) ? this.forSubfolder(name, true) : this.enterAnyway(name)
  }

  private matches(name: string, isFolder: boolean): boolean {
    if (this.keepsOnlyTrackedFiles) return true
    const entry = path.join(this.folder, name)
    for (const { base, patterns } of this.layers.toReversed()) {
      const { ignored, unignored } = patterns.test(relativePath(base, entry) + (isFolder ? '/' : ''))
      if (ignored || unignored) return ignored
    }
    return false
  }

  private forSubfolder(name: string, keepsOnlyTrackedFiles: boolean): IgnoreRules {
    const { repository } = this
    const folder = path.join(this.folder, name)
    if (isRepositoryRoot(folder)) return IgnoreRules.atTop(folder)
    const layers = [
      ...this.layers.map((layer) => lettingIn(folder, layer, repository)),
      ...readLayer(path.join(folder, '.gitignore'), folder, repository),
    ]
    return new IgnoreRules(folder, repository, layers, keepsOnlyTrackedFiles)
  }
}

function readLayer(file: string, base: string, repository: Repository): Layer[] {
  const text = readText(file)
  return text ? [{ base, patterns: noPatterns(repository).add(text) }] : []
}

// The package `ignore` rejects all below a folder that it matches, even if a deeper .gitignore let the folder in.
function lettingIn(folder: string, layer: Layer, repository: Repository): Layer {
  const name = relativePath(layer.base, folder)
  if (!layer.patterns.ignores(`${name}/`)) return layer
  const anyFolderAtThatDepth = `/${name.replace(/[^/]+/g, '*')}/`
  return { ...layer, patterns: noPatterns(repository).add(layer.patterns).add(`!${anyFolderAtThatDepth}`) }
}

function noPatterns({ ignoresCase }: Repository): Ignore {
  return ignore({ ignoreCase: ignoresCase, allowRelativePaths: true })
}
