import fs from 'node:fs'
import path from 'node:path'
import type * as ts from 'typescript'
import { declaresGlobals } from '../../project/global-declarations.js'
import type { InputRecorder } from '../../project/input-recorder.js'
import { isInstalled, withForwardSlashes } from '../../source/paths.js'
import type { TypeResolver } from '../resolver.js'
import { recordingHost } from './compiler-options.js'
import { JSX_MARK } from './component-text.js'
import type { TypeScript } from './find-typescript.js'
import { withoutIgnoredTypes } from './vue-ignore.js'

/** What a component's name ends in as the module with its macros' types, and as the one that others import. */
export const QUESTIONS = '.questions.ts'
const IMPORTED = '.imported.ts'

export const realFileOf = (name: string): string =>
  name.replace(/\.questions\.ts$|(?<=\.vue)\.imported\.ts$/, '')
export const asImported = (file: string): string =>
  withForwardSlashes(file).replace(/\.vue$/, `.vue${IMPORTED}`)

/** A component that reaches more of the project's files shares one record of them all. */
const MAX_OWN_FILES = 30

/** What the next program for one tsconfig can take over, under watch too. */
export interface Reusable {
  options: string
  parsed: Map<string, { text: string; file: ts.SourceFile }>
  last?: { program: ts.Program; links: string }
}

export interface ProgramPlan {
  options: ts.CompilerOptions
  /** The modules for questions, by name. */
  questions: Map<string, string>
  globalFiles: string[]
  resolver: TypeResolver
  /** What the plan itself was made from. */
  inputs: InputRecorder
  textForImporters(file: string, text: string): string
}

/** TypeScript's own declarations are as constant as its code, which Node loads once. */
const libraries = new Map<string, ts.SourceFile>()

/** One of TypeScript's programs, and what each part of it was made from. */
export class TypeProgram {
  readonly program: ts.Program
  /** The imports of the project's own files that led nowhere. */
  readonly unresolved: { specifier: string; importer: string }[] = []
  private readonly imports = new Map<string, string[]>()
  /** All that TypeScript looked up by itself, such as the packages in `types`. */
  private readonly lookups: InputRecorder
  private readonly libraryFolder: string
  private common?: { files: Set<string>; inputs: InputRecorder }
  private whole?: InputRecorder

  constructor(
    private readonly ts: TypeScript,
    private readonly plan: ProgramPlan,
    private readonly reusable: Reusable,
  ) {
    const { options, questions, globalFiles } = plan
    this.lookups = plan.inputs.branch()
    this.libraryFolder = withForwardSlashes(path.dirname(ts.getDefaultLibFilePath(options)))
    const program = ts.createProgram(
      [...globalFiles.map(asImported), ...questions.keys()],
      options,
      this.host(),
    )
    // The last program's checker has worked many types out already.
    const { last } = reusable
    const links = JSON.stringify([...this.imports])
    const [before, now] = [last?.program.getSourceFiles(), program.getSourceFiles()]
    const isSame =
      last?.links === links &&
      before?.length === now.length &&
      before.every((file, index) => file === now[index])
    this.program = isSame ? last.program : program
    reusable.last = { program: this.program, links }
  }

  /** The project's own files that a module imports, at any depth, with the module. */
  ownFilesBehind(name: string): string[] {
    const isOwn = (file: string): boolean => !isInstalled(file)
    return [...this.reach([name], isOwn)]
  }

  /** Notes all that an answer from this module could have come from. What other components need too is shared. */
  record(name: string, inputs: InputRecorder): void {
    const common = (this.common ??= this.findCommon())
    inputs.share(common.inputs)
    const own = this.reach([name], (file) => !common.files.has(file))
    if (own.size <= MAX_OWN_FILES) return void this.note(own, inputs)
    const rest = this.names().filter((file) => !common.files.has(file) && !this.plan.questions.has(file))
    inputs.share((this.whole ??= this.note(rest, inputs.branch())))
    this.note([name], inputs)
  }

  /** Packages and global declarations may add to any type, whoever imports them. */
  private findCommon(): { files: Set<string>; inputs: InputRecorder } {
    const { questions } = this.plan
    const imported = this.reach([...questions.keys()])
    const mayAddToAny = (name: string): boolean =>
      isInstalled(name) ||
      !imported.has(name) ||
      declaresGlobals(name, this.program.getSourceFile(name)!.text)
    const files = this.reach(this.names().filter((name) => !questions.has(name) && mayAddToAny(name)))
    const inputs = this.note(files, this.plan.inputs.branch())
    inputs.include(this.plan.inputs)
    inputs.include(this.lookups)
    return { files, inputs }
  }

  private note(names: Iterable<string>, inputs: InputRecorder): InputRecorder {
    for (const name of names) {
      const file = realFileOf(name)
      if (!this.plan.questions.has(name)) inputs.read(path.normalize(file))
      for (const resolution of this.plan.resolver.askedBy(file).values()) inputs.include(resolution.inputs)
    }
    return inputs
  }

  private names(): string[] {
    const names = this.program.getSourceFiles().map(({ fileName }) => fileName)
    return names.filter((name) => !this.isLibrary(name))
  }

  private isLibrary(name: string): boolean {
    return name.startsWith(`${this.libraryFolder}/lib.`)
  }

  private reach(from: string[], mayEnter: (name: string) => boolean = () => true): Set<string> {
    const reached = new Set(from)
    for (const name of reached)
      for (const next of this.imports.get(name) ?? []) if (mayEnter(next)) reached.add(next)
    return reached
  }

  private host(): ts.CompilerHost {
    const { ts, plan } = this
    const disk = recordingHost(this.lookups)
    // `record` notes each file and import for the components that need it.
    const unnoted = plan.inputs.branch(false)
    return {
      ...disk,
      getDirectories: (folder) => ts.sys.getDirectories(folder),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
      writeFile() {},
      getSourceFile: (name, format) => this.parse(name, format as ts.CreateSourceFileOptions, unnoted),
      resolveModuleNameLiterals: (literals, name) => {
        const importer = realFileOf(name)
        const modules = literals.map(({ text }): ts.ResolvedModuleFull | undefined => {
          const file = plan.resolver.resolve(text, importer, unnoted)
          if (file)
            return {
              resolvedFileName: asImported(file),
              extension: /(\.d)?\.[cm]?tsx?$/.exec(asImported(file))![0],
            }
          if (!isInstalled(importer) || plan.questions.has(name))
            this.unresolved.push({ specifier: text, importer })
          // sfcloom's search is for files of types. TypeScript may read JavaScript and JSON too.
          const { options } = plan
          const isOfUse = text.endsWith('.json') || (options.allowJs ?? options.checkJs)
          const other =
            isOfUse && !isInstalled(importer)
              ? ts.resolveModuleName(text, importer, options, disk).resolvedModule
              : undefined
          return other?.isExternalLibraryImport ? undefined : other
        })
        this.imports.set(
          name,
          modules.flatMap((each) => each?.resolvedFileName ?? []),
        )
        return modules.map((resolvedModule) => ({ resolvedModule }))
      },
    }
  }

  private parse(
    name: string,
    format: ts.CreateSourceFileOptions,
    unnoted: InputRecorder,
  ): ts.SourceFile | undefined {
    const { ts, plan } = this
    // Only in JavaScript does a comment hold types. TypeScript before 5.3 parses them all.
    const create = (text: string, kind?: ts.ScriptKind): ts.SourceFile =>
      ts.createSourceFile(
        name,
        text,
        { ...format, jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeInfo },
        false,
        kind,
      )
    if (this.isLibrary(name)) {
      if (!libraries.has(name) && fs.existsSync(name))
        libraries.set(name, create(fs.readFileSync(name, 'utf8')))
      return libraries.get(name)
    }
    const file = realFileOf(name)
    const text = plan.questions.get(name) ?? unnoted.read(path.normalize(file))?.text
    if (text === undefined) return void this.lookups.read(path.normalize(file))
    const { parsed } = this.reusable
    const known = parsed.get(name)
    if (known?.text === text && known.file.impliedNodeFormat === format.impliedNodeFormat) return known.file
    const code = file === name || plan.questions.has(name) ? text : plan.textForImporters(file, text)
    const source = create(
      withoutIgnoredTypes(ts, name, code),
      code.endsWith(JSX_MARK) ? ts.ScriptKind.TSX : undefined,
    )
    parsed.set(name, { text, file: source })
    return source
  }
}
