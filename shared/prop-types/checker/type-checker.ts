import path from 'node:path'
import { isBuiltin } from 'node:module'
import type * as ts from 'typescript'
import type { InputRecorder } from '../../project/input-recorder.js'
import { componentsUnder } from '../../project/list-components.js'
import type { Steps } from '../../project/steps.js'
import { withForwardSlashes } from '../../source/paths.js'
import { TypeResolver } from '../resolver.js'
import type { ScriptJob } from '../script-job.js'
import { type TsProject, Tsconfigs } from '../tsconfig.js'
import type { Answer, Fault, Question } from './answer.js'
import { compilerOptionsOf, globalSearchOf } from './compiler-options.js'
import { aliasAt, ComponentText, SETUP } from './component-text.js'
import type { TypeScript } from './find-typescript.js'
import { findMissingName } from './missing-names.js'
import { TypeReader } from './read-type.js'
import { type ProgramPlan, QUESTIONS, realFileOf, type Reusable, TypeProgram } from './type-program.js'

/** What outlives a run of the bundler, by tsconfig. */
export type KeptPrograms = Map<string, Reusable>

/**
 * A program cannot grow, and a new one works every type out again. So after a few components, those that import the
 * same modules are taken in before they ask, and after a few more, all that have a typed macro.
 */
const TAKES_IN_LOOK_ALIKES_AT = 3
const TAKES_IN_ALL_AT = 6

/** One tsconfig's part in this run. */
interface Session {
  plan: ProgramPlan
  reusable: Reusable
  folder: string
  /** As the tsconfig has it. The plan leaves out the packages of `@types` that nobody names, until a name is missing. */
  types?: string[]
  misses: number
  current?: TypeProgram
}

/** Asks TypeScript what the types of macros are, for one run of the bundler. */
export class TypeChecker {
  private readonly ts: TypeScript
  private readonly resolver = new TypeResolver()
  private readonly tsconfigs = new Tsconfigs()
  private readonly sessions = new Map<string, Session>()

  constructor(
    folder: string,
    private readonly kept: KeptPrograms,
  ) {
    this.ts = require(path.join(folder, 'lib/typescript.js')) as TypeScript
  }

  *ask(job: ScriptJob, questions: Question[]): Steps<Answer[]> {
    const { descriptor, inputs } = job
    const session = this.sessionFor(job)
    const name = descriptor.filename + QUESTIONS
    const text = new ComponentText(this.ts, descriptor).forQuestions()
    for (;;) {
      const program = this.programWith(name, text, session, job)
      if (yield* this.askBundler(program, inputs)) {
        if (session.current === program) session.current = undefined
        continue
      }
      const answers = questions.map((question) => this.answer(question, name, program))
      const faults = answers.flatMap((each) =>
        'fault' in each ? each.fault : each.members.map(({ fault }) => fault),
      )
      const { plan, types } = session
      if (plan.options.types !== types && faults.some((fault) => fault?.kind === 'global')) {
        plan.options = { ...plan.options, types }
        session.current = undefined
        continue
      }
      program.record(name, inputs)
      return answers
    }
  }

  private sessionFor({ descriptor, inputs, globalTypeFiles = [], parse }: ScriptJob): Session {
    const project = this.tsconfigs.projectOf(descriptor.filename, inputs)
    const key = [project?.file, ...globalTypeFiles].join('\0')
    if (!this.sessions.has(key))
      this.sessions.set(key, this.openSession(key, project, globalTypeFiles, parse, inputs.branch()))
    return this.sessions.get(key)!
  }

  private openSession(
    key: string,
    project: TsProject | undefined,
    globalTypeFiles: string[],
    parse: ScriptJob['parse'],
    inputs: InputRecorder,
  ): Session {
    const options = compilerOptionsOf(this.ts, project, inputs)
    const fingerprint = JSON.stringify([this.ts.version, options])
    if (this.kept.get(key)?.options !== fingerprint)
      this.kept.set(key, { options: fingerprint, parsed: new Map() })
    const plan: ProgramPlan = {
      options: { ...options, types: options.types ?? [] },
      questions: new Map(),
      globalFiles: [
        ...globalTypeFiles,
        ...(project ? inputs.globalFiles(globalSearchOf(project, inputs.root)) : []),
      ],
      resolver: this.resolver,
      inputs,
      textForImporters: (file, text) => new ComponentText(this.ts, parse(text, file)).forImporters(),
    }
    return {
      plan,
      reusable: this.kept.get(key)!,
      folder: project?.folder ?? inputs.root,
      types: options.types,
      misses: 0,
    }
  }

  private programWith(name: string, text: string, session: Session, job: ScriptJob): TypeProgram {
    const { plan } = session
    if (plan.questions.get(name) !== text) {
      // A program that a waiting task still holds keeps the plan that it was made from.
      plan.questions = new Map(plan.questions).set(name, text)
      session.current = undefined
      if (++session.misses >= TAKES_IN_LOOK_ALIKES_AT) this.lookAhead(session, job)
    }
    return (session.current ??= new TypeProgram(this.ts, { ...plan }, session.reusable))
  }

  /** Only a guess at who will ask: a component whose text turns out to differ gets a new program. */
  private lookAhead(
    { plan, folder, misses }: Session,
    { descriptor, inputs, parse, asksAlways }: ScriptJob,
  ): void {
    const takesAll = asksAlways || misses >= TAKES_IN_ALL_AT
    const importsOf = (text: string): string[] => text.match(/(?<=\bfrom\s*['"])(?!vue['"])[^'"]+/g) ?? []
    const wanted = new Set([...plan.questions.values()].flatMap(importsOf))
    const folders = misses > TAKES_IN_ALL_AT ? [] : [folder]
    const unnoted = inputs.branch(false)
    for (const each of [...folders, path.dirname(descriptor.filename)].flatMap((top) => [
      ...componentsUnder(top),
    ])) {
      const file = withForwardSlashes(each)
      const source = plan.questions.has(file + QUESTIONS) ? undefined : unnoted.read(each)?.text
      if (!source || !/\bdefine(Props|Emits|Model)\s*</.test(source)) continue
      const text = new ComponentText(this.ts, parse(source, file)).forQuestions()
      if (takesAll || importsOf(text).some((specifier) => wanted.has(specifier)))
        plan.questions.set(file + QUESTIONS, text)
    }
  }

  /** Says whether the bundler has a file for an import that the program lacks. */
  private *askBundler({ unresolved }: TypeProgram, inputs: InputRecorder): Steps<boolean> {
    let isOutdated = false
    for (const { specifier, importer } of unresolved)
      if (!isBuiltin(specifier))
        isOutdated = (yield* this.resolver.askBundler(specifier, importer, inputs.branch())) || isOutdated
    unresolved.length = isOutdated ? unresolved.length : 0
    return isOutdated
  }

  private answer(question: Question, name: string, typeProgram: TypeProgram): Answer {
    const { ts } = this
    const { program } = typeProgram
    const setupOf = (file: ts.SourceFile): ts.FunctionDeclaration | undefined =>
      file.statements.filter(ts.isFunctionDeclaration).find((each) => each.name?.text === SETUP)
    // From that function on, a component's module has no text of the user's at its own offset.
    const placeOf = (file: ts.SourceFile, offset: number): Fault['place'] =>
      offset >= (setupOf(file)?.getStart(file) ?? Infinity)
        ? undefined
        : { offset, file: file.fileName === name ? undefined : path.normalize(realFileOf(file.fileName)) }
    const aliases = setupOf(program.getSourceFile(name)!)?.body?.statements.filter(ts.isTypeAliasDeclaration)
    const alias = aliases?.find((each) => each.name.text === aliasAt(question.offset))
    if (!alias) return { fault: { kind: 'any' } }

    // The checker reads past a syntax error, and would answer for a type that nobody wrote.
    for (const each of typeProgram.ownFilesBehind(name)) {
      const file = each === realFileOf(each) ? program.getSourceFile(each) : undefined
      const [error] = file ? program.getSyntacticDiagnostics(file) : []
      if (error)
        return {
          fault: {
            kind: 'broken',
            reason: ts.flattenDiagnosticMessageText(error.messageText, ' '),
            place: placeOf(file!, error.start),
          },
        }
    }

    const findFault = (start: ts.Node, isDeep: boolean): Fault | undefined => {
      const { node, from } = findMissingName(ts, program.getTypeChecker(), start, isDeep) ?? {}
      if (!node) return undefined
      const place = placeOf(node.getSourceFile(), node.getStart())
      if (!from || isBuiltin(from.specifier)) return { kind: 'global', name: node.getText(), place }
      const { specifier } = from
      const importer = realFileOf(node.getSourceFile().fileName)
      if (from.isFound) return { kind: 'name', name: from.name, specifier, importer, place }
      const isUntyped = this.resolver.askedBy(importer).get(specifier)?.isUntyped
      return { kind: 'module', specifier, importer, place, isUntyped }
    }
    return new TypeReader(ts, program, findFault).read(question, alias.type)
  }
}
