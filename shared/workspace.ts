import { CacheFile } from './cache/cache-file.js'
import { cacheFolder } from './cache/cache-folder.js'
import { cacheKey } from './cache/cache-key.js'
import { ResultStore } from './cache/result-store.js'
import { Disk } from './disk.js'
import type { FileSystem, Settings } from './host.js'
import type { Options } from './options/types.js'
import { relativePath } from './paths.js'
import { ScopeIdRegistry } from './scope-id.js'
import { ImportedTypes } from './types/imported-types.js'
import { ProjectVue } from './vue-compiler.js'

/** All the state of one compiler or plugin instance. Under watch it lives through many runs. */
export class Workspace {
  readonly scopeIds = new ScopeIdRegistry()
  importedTypes = new ImportedTypes()
  disk: Disk
  private readonly stores = new Map<string | Options, ResultStore>()
  private knownVue?: ProjectVue

  constructor(
    readonly root: string,
    private fs: FileSystem,
  ) {
    this.disk = new Disk(fs, this.root)
  }

  get vue(): ProjectVue {
    return (this.knownVue ??= new ProjectVue(this.root))
  }

  /** Forgets what was seen of the files, which may change before the next run. */
  startRun(fs: FileSystem = this.fs): void {
    this.fs = fs
    this.disk = new Disk(fs, this.root)
    this.importedTypes.release()
    this.importedTypes = new ImportedTypes()
  }

  endRun(save: 'now' | 'if due'): void {
    const exists = (file: string): boolean => this.disk.kindOf(this.disk.pathOf(file)) === 'file'
    for (const store of this.stores.values()) store.save(save, exists)
    this.startRun()
  }

  forget(deletedFile: string): void {
    const file = relativePath(this.root, deletedFile)
    this.scopeIds.release(file)
    for (const store of this.stores.values()) store.forget(file)
  }

  storeFor(options: Options, settings: Settings): ResultStore {
    const key = cacheKey(options, settings, this.vue.version)
    if (!key) return this.remember(options, () => new ResultStore())
    const folder = cacheFolder(options, this.root)
    return this.remember(
      `${folder}\0${key}`,
      () => new ResultStore(folder ? new CacheFile(folder, key) : undefined),
    )
  }

  private remember(key: string | Options, create: () => ResultStore): ResultStore {
    if (!this.stores.has(key)) this.stores.set(key, create())
    return this.stores.get(key)!
  }
}
