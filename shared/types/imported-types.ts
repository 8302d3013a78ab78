import type { SFCScriptBlock, SFCScriptCompileOptions } from '@vue/compiler-sfc'
import { ForeignError } from '../diagnostics.js'
import type { Position } from '../source-file.js'
import type { Inputs } from '../inputs.js'
import { withForwardSlashes } from '../paths.js'
import type { VueCompiler } from '../vue-compiler.js'
import { ImportGraph } from './import-graph.js'
import { TypeResolver } from './resolver.js'
import { withTypeResolution } from './typescript-stand-in.js'

type Compile = (fs: SFCScriptCompileOptions['fs']) => SFCScriptBlock

/** Vue keeps parsed type files in one cache for the whole process. This is whose files are in it. */
let cacheHolder: ImportedTypes | undefined

/** Gives Vue's compiler the types that components import, for one run of the bundler. */
export class ImportedTypes {
  private readonly resolver = new TypeResolver()
  private readonly graph = new ImportGraph(this.resolver)
  private compiler?: VueCompiler

  /** Vue resolves synchronously and bundlers do not, so an import that only they know costs another try. */
  async compile(compiler: VueCompiler, inputs: Inputs, compile: Compile): Promise<SFCScriptBlock> {
    this.compiler = compiler
    for (;;) {
      const unresolved: [specifier: string, importer: string][] = []
      const outcome = this.attempt(compiler, inputs, compile, unresolved)
      if (outcome.stale) continue
      let learned = false
      for (const [specifier, importer] of unresolved) {
        if (!(await this.resolver.askBundler(specifier, importer, inputs))) continue
        learned = true
        // Vue may have remembered a type of that file without the part that it could not find.
        if (this.graph.parsed.has(importer)) this.release()
      }
      if (learned) continue
      if (outcome.script) return outcome.script
      throw outcome.error
    }
  }

  /** Takes this run's files out of Vue's cache. */
  release(): void {
    for (const file of this.graph.parsed) this.compiler?.invalidateTypeCache(file)
    this.graph.parsed.clear()
    if (cacheHolder === this) cacheHolder = undefined
  }

  private attempt(
    compiler: VueCompiler,
    inputs: Inputs,
    compile: Compile,
    unresolved: [string, string][],
  ): { script?: SFCScriptBlock; error?: unknown; stale?: boolean } {
    if (cacheHolder !== this) cacheHolder?.release()
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    cacheHolder = this
    const { parsed } = this.graph
    const resolve = (specifier: string, importer: string): string | undefined => {
      const file = this.resolver.resolve(specifier, importer, inputs)
      if (!file) unresolved.push([specifier, importer])
      return file
    }
    let lastRead: string | undefined
    const fs = {
      fileExists: (file: string): boolean => inputs.isFile(file),
      readFile: (file: string): string | undefined => {
        parsed.add(withForwardSlashes((lastRead = file)))
        return inputs.read(file)?.text
      },
    }
    try {
      const script = withTypeResolution(compiler, resolve, () => compile(fs))
      const used = script.deps ?? []
      // Another tool in this process put these in the cache, and they may have changed since.
      const foreign = used.filter((file) => !parsed.has(file) && !this.graph.hasTried(file))
      for (const file of foreign) compiler.invalidateTypeCache(file)
      this.graph.addDependencies(used, inputs)
      return { script, stale: foreign.length > 0 }
    } catch (error) {
      // Vue does not say how far it came, so a fix may be in any file that it has seen.
      this.graph.addDependencies([...parsed], inputs)
      // Babel's error for a type file does not say which file it was.
      const { reasonCode, loc, message } = error as Error & { reasonCode?: string; loc?: Position }
      const isInTypeFile = lastRead && reasonCode && !message.includes('compiler-sfc]')
      return {
        error: isInTypeFile ? new ForeignError(message.replace(/ \(\d+:\d+\)$/, ''), loc, lastRead) : error,
      }
    }
  }
}
