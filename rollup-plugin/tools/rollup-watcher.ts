import path from 'node:path'
import type { OutputOptions, PluginContext } from 'rollup'
import type { Output, Project } from '../../shared/index.js'
import { foldersUpFrom } from '../../shared/source/index.js'

/** Tells Rollup what to watch, and makes up for how its watcher treats folders. */
export class WatchList {
  /** The outputs and the folders above them. Watching one would make each build start the next. */
  private readonly written = new Set<string>()
  /** The paths that were missing in the last good build, or have become folders since they were. */
  private earlier = new Set<string>()
  private missing = new Set<string>()

  constructor(
    private readonly project: Project,
    private readonly isDevServer: boolean,
  ) {}

  excludeOutputs(outputs: OutputOptions[]): void {
    for (const { file, dir } of outputs)
      for (const each of foldersUpFrom(path.resolve(file ?? dir ?? '.'))) this.written.add(each)
  }

  add(context: PluginContext, { dependencies }: Pick<Output, 'dependencies'>): void {
    for (const file of dependencies?.files ?? []) context.addWatchFile(file)
    if (dependencies?.globals && context.meta.watchMode)
      context.addWatchFile(this.project.watchGlobals(dependencies.globals))
    // Vite's dev server takes a watched file for an import, and so fails on one that is missing.
    if (this.isDevServer) return
    for (const file of dependencies?.missing ?? []) {
      if (!context.meta.watchMode) context.addWatchFile(file)
      else for (const each of new Set([file, this.firstMissing(file)])) this.awaitPath(context, each)
    }
  }

  /**
   * Rollup drops what a good build did not name, and dropping a folder makes it ignore all the files inside
   * for good, the user's modules too. So a path that became a folder stays on the list.
   */
  keepFolders(context: PluginContext): void {
    for (const folder of this.folders()) context.addWatchFile(folder)
  }

  /** Before Rollup 4, no file can be watched from `buildEnd`, so `keepFolders` adds these at the next start. */
  endGoodBuild(): void {
    this.earlier = new Set([...this.missing, ...this.folders()])
    this.missing = new Set()
  }

  private folders(): string[] {
    return [...this.earlier, ...this.missing].filter((each) => this.project.kindOf(each) === 'folder')
  }

  private awaitPath(context: PluginContext, missing: string): void {
    if (this.written.has(missing)) return
    this.missing.add(missing)
    context.addWatchFile(missing)
  }

  /** Rollup sees a path appear only if its folder was there already. */
  private firstMissing(file: string): string {
    let first = file
    for (const folder of foldersUpFrom(path.dirname(file))) {
      // Tools keep their caches in `node_modules`, and all of it is too much to watch.
      if (path.basename(folder) === 'node_modules' || this.project.kindOf(folder) !== 'missing') break
      first = folder
    }
    return first
  }
}
