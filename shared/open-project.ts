import { Build } from './build.js'
import { findImportedStyles } from './compile/preprocess/imported-styles.js'
import { placeMissingImport } from './messages/bundler-errors.js'
import type { Diagnostic } from './messages/diagnostic.js'
import type { Options } from './options/types.js'
import type { PathKind } from './project/file-snapshot.js'
import type { Dependencies, FileSystem, Settings } from './project/host.js'
import { SourceFile } from './source/source-file.js'
import { TaskRunner } from './tasks/task-runner.js'
import { type Host, Workspace } from './tasks/workspace.js'

/** What the host would choose. The options `isProduction`, `isServerBuild`, `target` and `hotReload` come first. */
type Mode = Partial<Omit<Settings, 'root'>>

export function openProject(root: string, fs: FileSystem, host?: Host): Project {
  return new Project(new Workspace(root, fs, host))
}

/** All that the core keeps for one instance of a bundler. Within a run, each file is read once. */
export class Project {
  readonly root: string
  private readonly decoded = new WeakMap<Uint8Array, SourceFile>()

  constructor(private readonly workspace: Workspace) {
    this.root = workspace.root
  }

  build(options: Options, mode: Mode = {}): Build {
    const isProduction = Boolean(options.isProduction ?? mode.isProduction)
    const isServer = Boolean(
      options.isServerBuild ?? (options.target ? options.target === 'node' : mode.isServer),
    )
    const hot = Boolean(mode.hot) && !isProduction && !isServer && options.hotReload !== false
    const settings = { root: this.root, isProduction, isServer, sourceMap: Boolean(mode.sourceMap), hot }
    return new Build(new TaskRunner(this.workspace, options, settings))
  }

  /** What the host has read of a file. */
  source(file: string, content: Uint8Array | string): SourceFile {
    if (typeof content === 'string') {
      // A host that gives text has read the file as UTF-8. These are the traces of one that is not.
      const onDisk = /[\0\uFFFD]/.test(content) ? this.readOrThrow(file) : undefined
      return onDisk && (onDisk.isInvalid || content.includes('\0')) ? onDisk : new SourceFile(file, content)
    }
    // webpack hands every module of a file the same bytes, so they are decoded and hashed once.
    if (this.decoded.get(content)?.path !== file) this.decoded.set(content, new SourceFile(file, content))
    return this.decoded.get(content)!
  }

  kindOf(file: string): PathKind {
    return this.workspace.snapshot.kindOf(file)
  }

  /** Gives nothing for a file that is missing or cannot be read. */
  read(file: string): SourceFile | undefined {
    return this.workspace.snapshot.read(file)
  }

  /** Gives nothing for a file that is missing, and throws for one that cannot be read. */
  readIfThere(file: string): SourceFile | undefined {
    return this.workspace.snapshot.readIfThere(file)
  }

  readOrThrow(file: string): SourceFile {
    return this.workspace.snapshot.readOrThrow(file)
  }

  /** The files that a style imports by relative paths, at any depth, as far as its text shows. */
  stylesImportedBy(file: string): string[] {
    const read = (name: string): string | undefined => this.read(name)?.text
    return findImportedStyles(read(file) ?? '', file, read)
  }

  /** Moves the bundler's error for an import that it cannot find to the import's place in a file. */
  placeMissingImport(request: string, source: SourceFile | undefined): Diagnostic | undefined {
    return source && placeMissingImport(request, source, this.root)
  }

  /** Changes when Vue does, for a host that keys a cache of its own on files. */
  get vueManifest(): string {
    return this.workspace.vue.packageFile
  }

  /** For a host under watch. Gives a file that changes when `globals` does, until `endRun('now')`. */
  watchGlobals(globals: NonNullable<Dependencies['globals']>): string {
    return this.workspace.watchGlobals(globals)
  }

  /** Forgets what was seen of the files, which may change before the next run. */
  forgetFiles(fs?: FileSystem): void {
    this.workspace.forgetFiles(fs)
  }

  forget(deletedFile: string): void {
    this.workspace.forget(deletedFile)
  }

  /** Saves the compile cache, and forgets the files. */
  endRun(save: 'now' | 'if due'): void {
    this.workspace.endRun(save)
  }
}
