import type { Steps } from '../project/steps.js'
import type { Attempt, TypedScript } from './attempt.js'
import { type KeptPrograms, TypeChecker } from './checker/type-checker.js'
import { type MacroType, surveyMacros } from './macro-types.js'
import { linksOfBlocks } from './module-links.js'
import type { ScriptJob } from './script-job.js'
import type { TypeFiles } from './type-files.js'
import { withWrittenTypes } from './written-types.js'

const MACRO_WITH_TYPE = /\bdefine(?:Props|Emits|Model)\b(?!\s*\()/
/** Parsing this many scripts an extra time, to be sure, costs as much as the compiler that `TypeFiles` loads. */
const PARSES_WORTH_A_COMPILER = 100

/** Gives Vue's compiler the types that components import, and those that only TypeScript can read, for one run of the bundler. */
export class ImportedTypes {
  private files?: TypeFiles
  private checker?: TypeChecker
  private parsedAhead = 0

  /** Without `programs` it starts no checker, and fails a component that needs one. */
  constructor(private readonly programs?: KeptPrograms) {}

  get hasChecker(): boolean {
    return this.checker !== undefined
  }

  *compile(job: ScriptJob): Steps<TypedScript> {
    const readByVue = job.inputs.branch()
    const first = yield* this.withVueAlone({ ...job, inputs: readByVue })
    const questions = openQuestions(first, job)
    let isReplaced = false
    try {
      if (questions.length === 0) return finish(first)
      if (!this.programs) throw new Error('This thread has no checker.')
      const { askChecker } = require('./ask-checker.js') as typeof import('./ask-checker.js')
      const { written, ...found } = yield* askChecker(questions, first, job, (folder) =>
        this.checkerIn(folder),
      )
      const last = written.size > 0 ? yield* this.withVueAlone(withWrittenTypes(job, written)) : first
      const result = { ...finish(last), ...found }
      // The checker's record covers the files that Vue went through, and components share it.
      isReplaced = written.size === first.macros.length && !readByVue.hasFailed
      return result
    } finally {
      if (!isReplaced) job.inputs.include(readByVue)
    }
  }

  private checkerIn(folder: string): TypeChecker {
    const { TypeChecker } = require('./checker/type-checker.js') as typeof import('./checker/type-checker.js')
    return (this.checker ??= new TypeChecker(folder, this.programs!))
  }

  private *withVueAlone(job: ScriptJob): Steps<Attempt> {
    let attempt = this.attempt(job)
    while (attempt.unresolved.length > 0 && this.files && (yield* this.files.askBundler(attempt, job.inputs)))
      attempt = this.attempt(job)
    for (const lost of attempt.lostTypes) lost.isOwnMistake = this.files!.isOwnMistake(lost)
    return attempt
  }

  /** All of Vue's work but the bundler's aliases. */
  private attempt(job: ScriptJob): Attempt {
    const { descriptor, vue } = job
    const hasTypes = MACRO_WITH_TYPE.test(descriptor.scriptSetup?.content ?? '')
    if (hasTypes && this.mayImportTypes(job)) {
      // A project that imports no types never loads the rest of this folder.
      this.files ??= new (require('./type-files.js') as typeof import('./type-files.js')).TypeFiles()
      return this.files.compile(job)
    }
    const attempt: Attempt = { macros: [], lostTypes: [], unresolved: [] }
    try {
      attempt.script = job.compile(vue.compiler, descriptor)
    } catch (error) {
      attempt.error = error
    }
    if (hasTypes) attempt.macros = surveyMacros(job, attempt.script, vue.compiler).macros
    return attempt
  }

  release(): void {
    this.files?.release()
  }

  /** A wrong yes costs only time. */
  private mayImportTypes({
    descriptor,
    vue,
    parserPlugins,
    globalTypeFiles,
    writtenTypes,
  }: ScriptJob): boolean {
    const { script, scriptSetup, source } = descriptor
    if (globalTypeFiles || writtenTypes) return true
    if (!/\b(import|from)\b/.test(source)) return false
    if (/\bextends\b/.test(String(scriptSetup!.attrs.generic))) return true
    if (this.files || !vue.isShared || this.parsedAhead++ > PARSES_WORTH_A_COMPILER) return true
    return linksOfBlocks([script, scriptSetup], vue.compiler, parserPlugins)?.leadsElsewhere !== false
  }
}

/** The macros of which TypeScript's checker may know more than Vue. */
function openQuestions({ macros, lostTypes }: Attempt, { asksAlways }: ScriptJob): MacroType[] {
  return macros.filter(
    ({ call, members, mayLackEvents }) =>
      asksAlways ||
      mayLackEvents ||
      !members ||
      members.some(({ mayBeBoolean }) => mayBeBoolean) ||
      lostTypes.some((lost) => lost.call === call),
  )
}

function finish({ script, error, lostTypes }: Attempt): TypedScript {
  if (!script) throw error
  return { script, lostTypes }
}
