import type { Steps } from '../project/steps.js'
import { linksOfBlocks } from './module-links.js'
import type { Attempt, ScriptJob, TypedScript } from './script-job.js'
import type { TypeFiles } from './type-files.js'

const MACRO_WITH_TYPE = /\bdefine(?:Props|Emits|Model)\b(?!\s*\()/
/** Parsing this many scripts an extra time, to be sure, costs as much as the compiler that `TypeFiles` loads. */
const PARSES_WORTH_A_COMPILER = 100

/** Gives Vue's compiler the types that components import, for one run of the bundler. */
export class ImportedTypes {
  private files?: TypeFiles
  private parsedAhead = 0;

  *compile(job: ScriptJob): Steps<TypedScript> {
    let attempt = this.attempt(job)
    while (attempt.unresolved.length > 0 && this.files && (yield* this.files.askBundler(attempt, job.inputs)))
      attempt = this.attempt(job)
    if (!attempt.result) throw attempt.error
    for (const lost of attempt.result.lostTypes) lost.isOwnMistake = this.files!.isOwnMistake(lost)
    return attempt.result
  }

  /** All of the work but the bundler's aliases. */
  private attempt(job: ScriptJob): Attempt {
    if (!this.mayImportTypes(job)) {
      const { descriptor, vue } = job
      try {
        return {
          result: { script: job.compile(vue.compiler, descriptor, undefined), lostTypes: [] },
          unresolved: [],
        }
      } catch (error) {
        return { error, unresolved: [] }
      }
    }
    // A project that imports no types never loads the rest of this folder.
    this.files ??= new (require('./type-files.js') as typeof import('./type-files.js')).TypeFiles()
    return this.files.compile(job)
  }

  release(): void {
    this.files?.release()
  }

  /** A wrong yes costs only time. */
  private mayImportTypes({ descriptor, vue, parserPlugins, globalTypeFiles }: ScriptJob): boolean {
    const { script, scriptSetup, source } = descriptor
    if (!MACRO_WITH_TYPE.test(scriptSetup?.content ?? '')) return false
    if (globalTypeFiles) return true
    if (!/\b(import|from)\b/.test(source)) return false
    if (this.files || !vue.isShared || this.parsedAhead++ > PARSES_WORTH_A_COMPILER) return true
    return linksOfBlocks([script, scriptSetup], vue.compiler, parserPlugins)?.leadsElsewhere !== false
  }
}
