import { CacheFile } from '../cache/cache-file.js'
import { cacheFolder } from '../cache/cache-folder.js'
import { cacheKey } from '../cache/cache-key.js'
import { ResultStore, SharedResultStore } from '../cache/result-store.js'
import { PostcssRunner } from '../compile/preprocess/postcss-config.js'
import type { Options } from '../options/types.js'
import { compilerFingerprint } from '../project/compiler-fingerprint.js'
import { FileSnapshot } from '../project/file-snapshot.js'
import { GlobalsWatcher } from '../project/globals-watcher.js'
import type { Dependencies, FileSystem, Settings } from '../project/host.js'
import { findOwnPackage, type OwnPackage } from '../project/own-package.js'
import { ProjectVue, type VueCompiler } from '../project/vue-compiler.js'
import type { KeptPrograms } from '../prop-types/checker/type-checker.js'
import { ImportedTypes } from '../prop-types/imported-types.js'
import { Tsconfigs } from '../prop-types/tsconfig.js'
import { relativePath } from '../source/paths.js'
import { ScopeIdRegistry } from './scope-id-registry.js'
import { CompileWorker } from './worker/compile-worker.js'

export interface Host {
  /** Whether it can wait for a worker thread. */
  canWait?: boolean
  /** No other tool runs in this thread. */
  isAlone?: boolean
  /** Other processes compile the same project at once, and any of them may be killed without notice. */
  isOneOfMany?: boolean
  sfcCompiler?: Options['sfcCompiler']
}

/** The state behind a `Project`. Under watch it lives through many runs. */
export class Workspace {
  readonly scopeIds: ScopeIdRegistry
  /** Only for a host that can wait for it. */
  readonly worker?: CompileWorker
  readonly postcss = new PostcssRunner()
  /** Of this run, by folder. */
  readonly postcssConfigs = new Map<string, string | undefined>()
  tsconfigs = new Tsconfigs()
  importedTypes: ImportedTypes
  snapshot: FileSnapshot
  private readonly stores = new Map<string | Options, ResultStore>()
  /** The worker thread has none, so that one program serves the build and is there for the next. */
  private readonly programs?: KeptPrograms
  private readonly globalsWatchers = new Map<string, GlobalsWatcher>()
  private knownVue?: ProjectVue
  private knownPackage?: OwnPackage

  constructor(
    readonly root: string,
    private fs: FileSystem,
    private readonly host: Host = {},
  ) {
    if (host.canWait) this.worker = new CompileWorker()
    if (!host.isAlone) this.programs = new Map()
    this.importedTypes = new ImportedTypes(this.programs)
    this.snapshot = new FileSnapshot(fs, this.root)
    this.scopeIds = new ScopeIdRegistry(root)
  }

  get ownPackage(): OwnPackage {
    return (this.knownPackage ??= findOwnPackage(this.snapshot))
  }

  get vue(): ProjectVue {
    return (this.knownVue ??= new ProjectVue(
      this.root,
      this.host.sfcCompiler as VueCompiler | undefined,
      !this.host.isAlone,
    ))
  }

  forgetFiles(fs: FileSystem = this.fs): void {
    // The checker reads ahead, and webpack would keep the old text of those files, which it does not watch.
    if (this.importedTypes.hasChecker) this.fs.purge?.()
    this.fs = fs
    this.snapshot = new FileSnapshot(fs, this.root)
    this.knownPackage = undefined
    this.postcssConfigs.clear()
    this.tsconfigs = new Tsconfigs()
    this.worker?.stop()
    this.importedTypes.release()
    this.importedTypes = new ImportedTypes(this.programs)
  }

  endRun(save: 'now' | 'if due'): void {
    const exists = (file: string): boolean => this.snapshot.kindOf(this.snapshot.pathOf(file)) === 'file'
    for (const store of this.stores.values()) store.save(save, exists)
    this.forgetFiles()
    if (save === 'if due') return
    this.programs?.clear()
    for (const watcher of this.globalsWatchers.values()) watcher.close()
    this.globalsWatchers.clear()
  }

  watchGlobals({ search, digest }: NonNullable<Dependencies['globals']>): string {
    const key = JSON.stringify(search)
    if (!this.globalsWatchers.has(key))
      this.globalsWatchers.set(key, new GlobalsWatcher(this.root, search, digest))
    return this.globalsWatchers.get(key)!.signal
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
    const name = key ? `${folder}\0${key}` : options
    if (!this.stores.has(name)) {
      const file = key && folder ? new CacheFile(folder, key) : undefined
      this.stores.set(
        name,
        file && this.host.isOneOfMany ? new SharedResultStore(file) : new ResultStore(file),
      )
    }
    return this.stores.get(name)!
  }
}
