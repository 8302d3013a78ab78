import type { Program } from '@babel/types'
import type { MagicString } from '@vue/compiler-sfc'
import { withCode } from '../../messages/message.js'
import type { Problem } from '../contract.js'
import { ParseError } from '../parse-error.js'
import { ParsedFile } from '../parsed-file.js'
import { Pass } from '../rewrite-pass.js'
import { Imports } from '../script/imports.js'
import { languageOfFile } from '../script/parse.js'
import type { Binding } from '../script/scope.js'
import { mayUseMacros } from '../text-checks.js'
import { between } from '../text/spans.js'
import { rewriteMacros } from './rewrite-macros.js'
import { UnderscoredImports } from './underscored-imports.js'

function errorAt(text: string, problem: Problem, filename?: string) {
  const { offset } = problem
  const lines = text.slice(0, offset).split('\n')
  const loc = { line: lines.length, column: lines.at(-1)!.length, index: offset }
  const position = `${filename ? `${filename}:` : ''}${loc.line}:${loc.column + 1}`
  return Object.assign(new SyntaxError(`${withCode(problem)} (${position})`), { loc })
}

function finish(pass: Pass, variables: Set<Binding>, output?: MagicString, filename?: string) {
  // What a build only warns about is an error for `transform()`, as it was in Vue 3.3.
  const [problem] = pass.problems.toSorted((a, b) => a.offset - b.offset)
  if (problem) throw errorAt(pass.file.text, problem, filename)
  const roots = [...variables].filter(({ scope }) => scope === pass.file.analysis.moduleScope)
  return {
    output: pass.apply(output),
    rootRefs: roots.map(({ name }) => name),
    importedHelpers: pass.imports.helpers,
  }
}

export function transformText(
  text: string,
  filename?: string,
  parserPlugins?: readonly unknown[],
  helpersFrom?: string,
) {
  const file = ParsedFile.of(text, 'script', { filename, parserPlugins })
  const pass = new Pass(file, { purpose: 'build' }, (pass) => new Imports(pass, helpersFrom))
  try {
    const variables = mayUseMacros(text) ? rewriteMacros(pass, { prefersConst: true }) : new Set<Binding>()
    return finish(pass, variables, undefined, filename)
  } catch (error) {
    throw error instanceof ParseError ? errorAt(text, error.problem, filename) : error
  }
}

export function transformProgram(program: Program, output: MagicString) {
  const text = output.original
  const script = {
    program,
    comments: [],
    content: between(0, text.length),
    language: languageOfFile(''),
    isSetup: false,
  }
  const file = new ParsedFile(text, { styles: [] }, () => [script])
  const pass = new Pass(file, { purpose: 'build' }, (pass) => new UnderscoredImports(pass))
  const variables = rewriteMacros(pass, { prefersConst: false })
  ;(pass.imports as UnderscoredImports).renameRivals(variables)
  return finish(pass, variables, output)
}
