import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { foldersUpFrom } from './folders.js'

/** What decides, besides the .gitignore files, whether git ignores a path. */
export interface Repository {
  /** Files of patterns that apply to the whole repository, weakest first. */
  excludeFiles: string[]
  ignoresCase: boolean
  /** Git never ignores a file that it tracks. These match a pattern all the same. */
  trackedFiles: ReadonlySet<string>
  foldersOfTrackedFiles: ReadonlySet<string>
}

export const NO_REPOSITORY: Repository = {
  excludeFiles: [],
  ignoresCase: false,
  trackedFiles: new Set(),
  foldersOfTrackedFiles: new Set(),
}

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
  const tracked = git('ls-files', '-z', '--cached', '--ignored', '--exclude-standard')
    .split('\0')
    .filter(Boolean)
    .map((name) => path.join(root, name))
  return {
    excludeFiles: [path.resolve(root, ownExcludes), path.join(commonGitFolder(root), 'info/exclude')],
    ignoresCase: git('config', '--bool', 'core.ignoreCase').trim() === 'true',
    trackedFiles: new Set(tracked),
    foldersOfTrackedFiles: new Set(tracked.flatMap((file) => foldersUpFrom(path.dirname(file)))),
  }
}

/** Gives no text for a file that is missing or unreadable, as git does for its optional files. */
export function readOptionalFile(file: string): string {
  try {
    return fs.statSync(file).isFile() ? fs.readFileSync(file, 'utf8') : ''
  } catch {
    return ''
  }
}

// In a worktree or a submodule, `.git` is a file that points to the real folder.
function commonGitFolder(root: string): string {
  const pointer = /^gitdir: (.+)/.exec(readOptionalFile(path.join(root, '.git')))
  const gitFolder = path.resolve(root, pointer?.[1] ?? '.git')
  return path.resolve(gitFolder, readOptionalFile(path.join(gitFolder, 'commondir')).trim())
}
