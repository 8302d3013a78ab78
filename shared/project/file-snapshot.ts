import nodeFs from 'node:fs'
import { resolve } from 'node:path'
import type { FileSystem } from '../host.js'
import { SourceFile } from '../source/source-file.js'
import { relativePath } from './paths.js'

export type PathKind = 'file' | 'folder' | 'missing'

/** The file system as one run of the bundler sees it: each question is asked once. */
export class FileSnapshot {
  private readonly kinds = new Map<string, PathKind>()
  private readonly sources = new Map<string, SourceFile | undefined>()
  private readonly realPaths = new Map<string, string>()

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
      const stats = orUndefined(() => this.fs.statSync(path, { throwIfNoEntry: false }))
      kind = !stats ? 'missing' : stats.isFile() ? 'file' : 'folder'
      this.kinds.set(path, kind)
    }
    return kind
  }

  read(path: string): SourceFile | undefined {
    if (!this.sources.has(path)) {
      this.sources.set(
        path,
        orUndefined(() => new SourceFile(path, this.fs.readFileSync(path))),
      )
    }
    return this.sources.get(path)
  }

  realPath(path: string): string {
    if (!this.realPaths.has(path)) {
      const fs = this.fs.realpathSync ? this.fs : nodeFs
      this.realPaths.set(path, orUndefined(() => String(fs.realpathSync?.(path))) ?? path)
    }
    return this.realPaths.get(path)!
  }
}

function orUndefined<T>(ask: () => T): T | undefined {
  try {
    return ask()
  } catch {
    return undefined
  }
}
