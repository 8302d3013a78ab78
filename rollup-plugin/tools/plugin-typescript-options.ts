// @rollup/plugin-typescript keeps its options to itself. So the tsconfig that covers a component is tried on the
// project's own files, and corrected until they come out as that plugin compiles them.
import path from 'node:path'
import type { Plugin } from 'rollup'
import type * as TypeScript from 'typescript'

type Ts = typeof TypeScript
type CompilerOptions = TypeScript.CompilerOptions

/** A file that shows what the options do, and the syntax that the plugin leaves in it. */
interface Witness {
  file: string
  text: string
  syntax: string
}

/** What the options decide: decorators, class fields, and the syntax that a target lowers. */
const TELLING = [/^\s*@\w/m, /\bclass\s+[\w${]/, /\?\.|\?\?|\basync\b|\.\.\./]
const WITNESSES_OF_A_KIND = 12

const SYNTAX = [
  ...[
    'PropertyDeclaration',
    'PrivateIdentifier',
    'ClassStaticBlockDeclaration',
    'Decorator',
    'ClassDeclaration',
  ],
  ...['QuestionDotToken', 'QuestionQuestionToken', 'QuestionQuestionEqualsToken', 'BarBarEqualsToken'],
  ...['SpreadAssignment', 'AwaitExpression', 'ArrowFunction'],
] as (keyof typeof TypeScript.SyntaxKind)[]

export interface Tsconfig {
  options: CompilerOptions
  fileNames: string[]
  /** The tsconfig's own file, and those that it extends. */
  configFiles: string[]
}

export function readTsconfig(ts: Ts, file: string): Tsconfig {
  const source = ts.readJsonConfigFile(file, ts.sys.readFile)
  const { options, fileNames } = ts.parseJsonSourceFileConfigFileContent(source, ts.sys, path.dirname(file))
  return { options, fileNames, configFiles: [file, ...(source.extendedSourceFiles ?? [])] }
}

/** The first of `candidates` that agrees with the plugin, or else the nearest thing to the first that does. */
export async function optionsOfPlugin(
  ts: Ts,
  plugin: Plugin,
  candidates: Tsconfig[],
  files: string[],
): Promise<CompilerOptions | undefined> {
  const witnesses = await findWitnesses(ts, plugin, files)
  const agrees = (options: CompilerOptions): boolean =>
    witnesses.every((witness, index) => {
      const forced = { module: ts.ModuleKind.ESNext, noEmitHelpers: true, importHelpers: true }
      const job = { fileName: witness.file, compilerOptions: { ...options, ...forced } }
      if (syntaxOf(ts, ts.transpileModule(witness.text, job).outputText) === witness.syntax) return true
      // The file that refuted these options is likely to refute the next options too.
      witnesses.unshift(...witnesses.splice(index, 1))
      return false
    })
  const given = candidates.map(({ options }) => options)
  return given.find(agrees) ?? variantsOf(ts, given[0]).find(agrees)
}

async function findWitnesses(ts: Ts, plugin: Plugin, files: string[]): Promise<Witness[]> {
  const load = Object(plugin.load).handler ?? plugin.load
  const wanted = TELLING.map((pattern) => ({ pattern, left: WITNESSES_OF_A_KIND }))
  const witnesses: Witness[] = []
  for (const file of files.filter((each) => /(?<!\.d)\.[cm]?ts$/.test(each))) {
    const text = ts.sys.readFile(file) ?? ''
    const kind = wanted.find(({ pattern, left }) => left > 0 && pattern.test(text))
    // The plugin has compiled its whole program by now, and only looks the file up. The file stays out of the bundle.
    const loaded = kind && (await load?.call({ addWatchFile() {} }, path.normalize(file)))
    if (!kind || typeof loaded?.code !== 'string') continue
    kind.left--
    witnesses.push({ file, text, syntax: syntaxOf(ts, loaded.code) })
  }
  return witnesses
}

/** The text itself may differ, since a whole program also inlines constants and drops imports of types. */
function syntaxOf(ts: Ts, code: string): string {
  const kinds = SYNTAX.map((name) => ts.SyntaxKind[name])
  const found = new Set<number | string>()
  const visit = (node: TypeScript.Node): void => {
    if (kinds.includes(node.kind)) found.add(node.kind)
    if (ts.isIdentifier(node) && /^(__(esDecorate|decorate|metadata)|defineProperty)$/.test(node.text))
      found.add(node.text)
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('output.js', code, ts.ScriptTarget.Latest))
  return [...found].sort().join()
}

function variantsOf(ts: Ts, options: CompilerOptions): CompilerOptions[] {
  const { ES5, ES2022, ESNext } = ts.ScriptTarget
  const targets = [ESNext, ...Array.from({ length: ES2022 - ES5 + 1 }, (_, index) => ES2022 - index)]
  const choices: CompilerOptions[][] = [
    [true, false].map((useDefineForClassFields) => ({ useDefineForClassFields })),
    [
      { experimentalDecorators: false, emitDecoratorMetadata: false },
      { experimentalDecorators: true, emitDecoratorMetadata: false },
      { experimentalDecorators: true, emitDecoratorMetadata: true },
    ],
    targets.map((target) => ({ target })),
  ]
  return choices.reduce(
    (variants, changes) =>
      [{}, ...changes].flatMap((change) => variants.map((each) => ({ ...each, ...change }))),
    [options],
  )
}
