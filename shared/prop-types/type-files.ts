import type { SFCScriptBlock } from '@vue/compiler-sfc'
import * as say from '../messages/catalogue/index.js'
import { StepError } from '../messages/thrown.js'
import type { InputRecorder } from '../project/input-recorder.js'
import type { Steps } from '../project/steps.js'
import type { VueCompiler } from '../project/vue-compiler.js'
import { isInstalled, withForwardSlashes } from '../source/paths.js'
import type { Position } from '../source/source-file.js'
import type { Attempt } from './attempt.js'
import { hideDots, showDots } from './hidden-dots.js'
import { addDependencies } from './import-graph.js'
import { type Cause, findLostTypes, type LostType } from './lost-types.js'
import { type Survey, surveyMacros } from './macro-types.js'
import { linksOfFile, ModuleLinks } from './module-links.js'
import { ownInstanceOf } from './own-compiler.js'
import { TypeResolver } from './resolver.js'
import type { ScriptJob } from './script-job.js'
import { withTypeResolution } from './typescript-stand-in.js'

const WRITTEN_TYPES = '/sfcloom/written-types.d.ts'

/** The compiler keeps parsed type files in one cache for all builds. This is the run whose files are in that cache now. */
let cacheHolder: TypeFiles | undefined

/** The type files that Vue has been given in one run of the bundler, and how each was found. */
export class TypeFiles {
  private readonly parsed = new Set<string>()
  private readonly links = new Map<string, ModuleLinks | undefined>()
  private readonly resolver = new TypeResolver()
  private compiler?: VueCompiler

  /** Never waits. Vue resolves synchronously and bundlers do not, so what only they know is left `unresolved`. */
  compile(job: ScriptJob): Attempt {
    const { descriptor, inputs } = job
    const { script, scriptSetup, filename } = descriptor
    const absent = job.globalTypeFiles?.find((file) => !inputs.read(file))
    if (absent) throw new StepError(say.fileNotFound.globalTypes(absent))
    const hide = (block: SFCScriptBlock | null): SFCScriptBlock | null =>
      block && { ...block, content: hideDots(block.content) }
    const prepared = { ...descriptor, script: hide(script), scriptSetup: hide(scriptSetup) }
    const failures: Cause[] = []
    const { survey, ...outcome } = this.runVue({ ...job, descriptor: prepared }, failures)
    const parsed = outcome.script
    if (this.resolver.askedBy(filename).size > 0) {
      const links =
        parsed && new ModuleLinks().visit([parsed.scriptAst, parsed.scriptSetupAst, survey?.generic])
      addDependencies({ file: filename, links }, this.resolver, (file) => this.linksOf(file, job), inputs)
    }
    for (const file of job.globalTypeFiles ?? []) {
      addDependencies({ file }, this.resolver, (each) => this.linksOf(each, job), inputs)
    }
    // Vue may have remembered a type without the part that it could not get, and would not miss it again.
    if (failures.some((failure) => failure.kind !== 'module' || failure.importer !== filename)) this.release()
    const unresolved = failures.filter((failure) => failure.kind === 'module')
    return { lostTypes: [], ...outcome, macros: survey?.macros ?? [], unresolved }
  }

  /** Says whether another attempt would get further. */
  *askBundler({ unresolved }: Attempt, inputs: InputRecorder): Steps<boolean> {
    let learned = false
    for (const { specifier, importer } of unresolved)
      learned = (yield* this.resolver.askBundler(specifier, importer, inputs)) || learned
    return learned
  }

  /** Known only once the bundler has been asked. */
  isOwnMistake({ cause }: LostType): boolean {
    if (cause.kind === 'syntax') return !isInstalled(cause.file)
    const isUntyped =
      cause.kind === 'module' && this.resolver.askedBy(cause.importer).get(cause.specifier)?.isUntyped
    return !isInstalled(cause.importer) && !isUntyped
  }

  /** Takes this run's files out of Vue's cache. */
  release(): void {
    for (const file of this.parsed) this.compiler?.invalidateTypeCache(file)
    this.parsed.clear()
    if (cacheHolder === this) cacheHolder = undefined
  }

  private runVue(job: ScriptJob, failures: Cause[]): Partial<Attempt> & { survey?: Survey } {
    const { descriptor, inputs, vue } = job
    if (cacheHolder !== this) cacheHolder?.release()
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    cacheHolder = this
    const compiler = (this.compiler =
      vue.replacement ?? (vue.isShared ? ownInstanceOf(vue.compilerFile) : vue.compiler))
    // Vue catches whatever is thrown while it looks for a prop's type, and goes on without the type.
    const swallowed: unknown[] = []
    const resolve = (specifier: string, importer: string): string | undefined => {
      try {
        const file = this.resolver.resolve(specifier, importer, inputs)
        if (!file) failures.push({ kind: 'module', specifier, importer })
        return file
      } catch (error) {
        swallowed.push(error)
        throw error
      }
    }
    let lastRead: string | undefined
    const fs = {
      // Every import goes to `resolve`, so Vue has nothing to look for.
      fileExists: (): boolean => false,
      readFile: (file: string): string => {
        if (file === WRITTEN_TYPES) return job.writtenTypes!
        // Vue may swallow a syntax error, and then comes back for the file, since it has nothing of it in its cache.
        if (this.parsed.has(file) && !this.linksOf(file, job)) failures.push({ kind: 'syntax', file })
        this.parsed.add(withForwardSlashes((lastRead = file)))
        return hideDots(inputs.read(file)?.text ?? '')
      },
    }
    const observe = (work: () => void): Cause[] => {
      const before = failures.length
      work()
      return failures.slice(before)
    }
    const globalTypeFiles = job.writtenTypes
      ? [WRITTEN_TYPES, ...(job.globalTypeFiles ?? [])]
      : job.globalTypeFiles
    const readImport = (specifier: string, importer: string): string | undefined => {
      const file = this.resolver.resolve(specifier, importer, inputs)
      return file && inputs.read(file)?.text
    }
    const sources = { fs, globalTypeFiles }
    return withTypeResolution(compiler, resolve, () => {
      let script: SFCScriptBlock | undefined
      let error: unknown
      try {
        script = job.compile(compiler, descriptor, sources)
        script.content = showDots(script.content)
      } catch (thrown) {
        error = explainFailure(thrown, lastRead)
      } finally {
        if (job.writtenTypes) compiler.invalidateTypeCache(WRITTEN_TYPES)
      }
      const survey = job.writtenTypes ? undefined : surveyMacros(job, script, compiler, sources, readImport)
      const mayHaveLost = this.resolver.askedBy(descriptor.filename).size > 0 || job.globalTypeFiles
      const lostTypes = survey && mayHaveLost ? findLostTypes(survey, compiler, observe) : []
      if (swallowed.length > 0) {
        this.release()
        return { error: swallowed[0] }
      }
      return { script, error, survey, lostTypes: lostTypes.filter((lost) => this.isWorthTelling(lost)) }
    })
  }

  /** Packages declare types in ways that Vue does not read, such as `export =`, and nobody can correct those. */
  private isWorthTelling({ cause }: LostType): boolean {
    if (cause.kind !== 'name') return true
    return !isInstalled(this.resolver.askedBy(cause.importer).get(cause.specifier)?.file ?? '')
  }

  private linksOf(file: string, { inputs, parserPlugins }: ScriptJob): ModuleLinks | undefined {
    if (!this.links.has(file))
      this.links.set(file, linksOfFile(file, inputs.read(file)?.text ?? '', this.compiler!, parserPlugins))
    return this.links.get(file)
  }
}

function explainFailure(error: unknown, lastRead?: string): unknown {
  const { reasonCode, loc, message = '' } = error as Error & { reasonCode?: string; loc?: Position }
  // Babel's error for a type file does not say which file it was.
  if (lastRead && reasonCode && !message.includes('compiler-sfc]'))
    return new StepError(say.compileError.asGiven(message.replace(/ \(\d+:\d+\)$/, '')), loc, lastRead)
  return error instanceof Error ? Object.assign(error, { message: showDots(message) }) : error
}
