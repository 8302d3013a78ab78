import nodeFs from 'node:fs'
import type { FileSystem } from './host.js'
import { SourceFile } from './source-file.js'

export type FileKind = 'file' | 'folder' | 'missing'

/** The file system as one run of the bundler sees it: each question is asked once. */
export class Disk {
  private readonly kinds = new Map<string, FileKind>()
  private readonly sources = new Map<string, SourceFile | undefined>()

  constructor(private readonly fs: FileSystem) {}

  kindOf(path: string): FileKind {
    let kind = this.kinds.get(path)
    if (!kind) {
      const stats = orUndefined(() => this.fs.statSync(path))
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
    return orUndefined(() => String((this.fs.realpathSync ? this.fs : nodeFs).realpathSync?.(path))) ?? path
  }
}

function orUndefined<T>(ask: () => T): T | undefined {
  try {
    return ask()
  } catch {
    return undefined
  }
}
