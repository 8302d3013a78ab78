import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { foldersUpFrom } from '../../shared/source/index.js'
import { readText } from './read-text.js'

/** What decides, besides the .gitignore files, whether git ignores a path. */
export interface Repository {
  /** Files of patterns that apply to the whole repository, weakest first. */
  excludeFiles: string[]
  ignoresCase: boolean
  /** Files that match a pattern but are tracked, and the folders above them. Git ignores none of these. */
  tracked: ReadonlySet<string>
}

export const NO_REPOSITORY: Repository = { excludeFiles: [], ignoresCase: false, tracked: new Set() }

export function isRepositoryRoot(folder: string): boolean {
  return fs.existsSync(path.join(folder, '.git'))
}

/** Asks git for its settings and its index. Without git, the files of patterns still apply. */
export function readRepository(root: string): Repository {
  const git = (...args: string[]): string => {
    const { status, stdout } = spawnSync('git', args, { cwd: root, encoding: 'utf8', maxBuffer: Infinity })
    return status === 0 ? stdout : ''
  }
  const configHome = process.env.XDG_CONFIG_HOME || path.join(os.homedir(), '.config')
  const ownExcludes =
    git('config', '--path', 'core.excludesFile').trim() || path.join(configHome, 'git/ignore')
  const tracked = git('ls-files', '-z', '--cached', '--ignored', '--exclude-standard').split('\0')
  return {
    excludeFiles: [path.resolve(root, ownExcludes), path.join(commonGitFolder(root), 'info/exclude')],
    ignoresCase: git('config', '--bool', 'core.ignoreCase').trim() === 'true',
    tracked: new Set(tracked.flatMap((name) => [...foldersUpFrom(path.join(root, name))])),
  }
}

// In a worktree or a submodule, `.git` is a file that points to the real folder.
function commonGitFolder(root: string): string {
  const pointer = /^gitdir: (.+)/.exec(readText(path.join(root, '.git')))
  const gitFolder = path.resolve(root, pointer?.[1] ?? '.git')
  return path.resolve(gitFolder, readText(path.join(gitFolder, 'commondir')).trim())
}
