import { CacheFile } from '../cache/cache-file.js'
import { cacheFolder } from '../cache/cache-folder.js'
import { cacheKey } from '../cache/cache-key.js'
import { ResultStore } from '../cache/result-store.js'
import { ScopeIdRegistry } from './scope-id-registry.js'
import type { FileSystem, Settings } from '../project/host.js'
import type { Options } from '../options/types.js'
import { compilerFingerprint } from '../project/compiler-fingerprint.js'
import { FileSnapshot } from '../project/file-snapshot.js'
import { findOwnPackage, type OwnPackage } from '../project/own-package.js'
import { relativePath } from '../source/paths.js'
import { ProjectVue, type VueCompiler } from '../project/vue-compiler.js'
import { ImportedTypes } from '../prop-types/imported-types.js'
import { CompileWorker } from '../worker/compile-worker.js'

/** All the state of one compiler or plugin instance. Under watch it lives through many runs. */
export class Workspace {
  readonly scopeIds: ScopeIdRegistry
  /** Only for a host that can wait for it. */
  readonly worker?: CompileWorker
  importedTypes = new ImportedTypes()
  snapshot: FileSnapshot
  private readonly stores = new Map<string | Options, ResultStore>()
  private knownVue?: ProjectVue
  private knownPackage?: OwnPackage

  constructor(
    readonly root: string,
    private fs: FileSystem,
    private readonly host: { canWait?: boolean; sfcCompiler?: Options['sfcCompiler'] } = {},
  ) {
    if (host.canWait) this.worker = new CompileWorker()
    this.snapshot = new FileSnapshot(fs, this.root)
    this.scopeIds = new ScopeIdRegistry(root)
  }

  get ownPackage(): OwnPackage {
    return (this.knownPackage ??= findOwnPackage(this.snapshot))
  }

  get vue(): ProjectVue {
    return (this.knownVue ??= new ProjectVue(this.root, this.host.sfcCompiler as VueCompiler | undefined))
  }

  /** Forgets what was seen of the files, which may change before the next run. */
  forgetFiles(fs: FileSystem = this.fs): void {
    this.fs = fs
    this.snapshot = new FileSnapshot(fs, this.root)
    this.worker?.stop()
    this.importedTypes.release()
    this.importedTypes = new ImportedTypes()
  }

  /** Saves the compile cache, and forgets the files. */
  endRun(save: 'now' | 'if due'): void {
    const exists = (file: string): boolean => this.snapshot.kindOf(this.snapshot.pathOf(file)) === 'file'
    for (const store of this.stores.values()) store.save(save, exists)
    this.forgetFiles()
  }

  forget(deletedFile: string): void {
    const file = relativePath(this.root, deletedFile)
    this.scopeIds.release(deletedFile)
    for (const store of this.stores.values()) store.forget(file)
  }

  storeFor(options: Options, settings: Settings): ResultStore {
    const folder = cacheFolder(options, this.root)
    const project = [folder && compilerFingerprint(this.vue.compilerFile), this.ownPackage]
    const key = !this.vue.replacement && cacheKey(options, settings, project)
    if (!key) return this.remember(options, () => new ResultStore())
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
