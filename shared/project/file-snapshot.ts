import nodeFs from 'node:fs'
import { resolve } from 'node:path'
import * as say from '../messages/catalogue/index.js'
import { relativePath } from '../source/paths.js'
import { SourceFile } from '../source/source-file.js'
import type { FileSystem } from './host.js'
import { meansAbsent, ReadFailure } from './read-failure.js'

export type PathKind = 'file' | 'folder' | 'missing' | 'unreadable'

/** The file system as one run of the bundler sees it: each question is asked once, even if it fails. */
export class FileSnapshot {
  private readonly kinds = new Map<string, PathKind>()
  private readonly sources = new Map<string, SourceFile | undefined>()
  private readonly realPaths = new Map<string, string>()
  private readonly failures = new Map<string, ReadFailure>()

  private readonly paths = new Map<string, string>()
  private readonly names = new Map<string, string>()

  constructor(
    private readonly fs: FileSystem,
    readonly root: string,
  ) {}

  /** From a path relative to the root, and back. Components share most of their dependencies. */
  pathOf(name: string): string {
    if (!this.paths.has(name)) this.paths.set(name, resolve(this.root, name))
    return this.paths.get(name)!
  }

  nameOf(path: string): string {
    if (!this.names.has(path)) this.names.set(path, relativePath(this.root, path))
    return this.names.get(path)!
  }

  kindOf(path: string): PathKind {
    let kind = this.kinds.get(path)
    if (!kind) {
      const stats = this.attempt(path, () => this.fs.statSync(path, { throwIfNoEntry: false }))
      if (stats) kind = stats.isFile() ? 'file' : 'folder'
      else kind = this.failures.has(path) ? 'unreadable' : 'missing'
      this.kinds.set(path, kind)
    }
    return kind
  }

  /** Gives nothing for a file that is missing or cannot be read. `failureOf` tells the two apart. */
  read(path: string): SourceFile | undefined {
    if (!this.sources.has(path)) {
      const content = this.attempt(path, () => this.fs.readFileSync(path), this.kinds.get(path) === 'file')
      this.sources.set(path, content === undefined ? undefined : new SourceFile(path, content))
    }
    return this.sources.get(path)
  }

  /** For a module that may be another plugin's, with no file behind it. */
  readIfThere(path: string): SourceFile | undefined {
    const source = this.read(path)
    if (!source && this.failures.has(path)) throw this.failures.get(path)
    return source
  }

  /** For a file that the build has met already, and cannot do without. */
  readOrThrow(path: string): SourceFile {
    const source = this.readIfThere(path)
    if (source) return source
    throw new ReadFailure(path, say.unreadableFile.file('ENOENT: it is gone'))
  }

  realPath(path: string): string {
    if (!this.realPaths.has(path)) {
      const fs = this.fs.realpathSync ? this.fs : nodeFs
      this.realPaths.set(path, this.attempt(path, () => String(fs.realpathSync?.(path))) ?? path)
    }
    return this.realPaths.get(path)!
  }

  failureOf(path: string): ReadFailure | undefined {
    return this.failures.get(path)
  }

  /** `wasThere` is for a file that this run has seen, whose absence now is a failure too. */
  private attempt<T>(path: string, ask: () => T, wasThere = false): T | undefined {
    try {
      return ask()
    } catch (thrown) {
      if (meansAbsent(thrown) && !wasThere) return undefined
      const { code = '', message } = thrown as NodeJS.ErrnoException
      const reason = message.replace(/, \w+ '.*/s, '')
      const failure = say.unreadableFile.file(reason.includes(code) ? reason : `${code}: ${reason}`)
      this.failures.set(path, new ReadFailure(path, failure))
      this.fs.purge?.(path)
    }
  }
}
