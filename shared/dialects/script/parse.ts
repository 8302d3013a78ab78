import type { Expression, Program } from '@babel/types'
import { babelParse } from '@vue/compiler-sfc'
import * as say from '../../messages/catalogue/index.js'
import { ParseError } from '../parse-error.js'
import { between, type Span } from '../text/spans.js'

type ParserOptions = NonNullable<Parameters<typeof babelParse>[1]>
export type ParserPlugin = NonNullable<ParserOptions['plugins']>[number]

export interface Language {
  typescript: boolean
  jsx: boolean
  plugins: readonly unknown[]
}

/** A script file or block. The positions of its nodes are offsets in the whole file. */
export interface Script {
  program: Program
  comments: Span[]
  content: Span
  language: Language
  isSetup: boolean
}

/** The language of a `lang` or a file extension, if it is JavaScript or TypeScript. */
export function languageNamed(name: string, plugins: readonly unknown[] = []): Language | undefined {
  const match = /^[cm]?([jt])s(x?)$/.exec(name.toLowerCase())
  if (!match) return undefined
  const typescript = match[1] === 't'
  // JSX takes nothing away from JavaScript, but it takes `<T>value` away from TypeScript.
  return { typescript, jsx: !typescript || match[2] === 'x', plugins }
}

export function languageOfFile(filename: string, plugins: readonly unknown[] = []): Language {
  const names = [filename.replace(/\?.*/s, ''), filename]
  const languages = names.map((name) => languageNamed(name.slice(name.lastIndexOf('.') + 1), plugins))
  return languages[0] ?? languages[1] ?? { typescript: false, jsx: true, plugins }
}

const nameOf = (plugin: unknown) => String([plugin].flat()[0])

/** Lists of plugins to try in turn. Babel reads one kind of decorators at a time, and either JSX or `<T>value`. */
export function pluginLists({ typescript, jsx, plugins }: Language): ParserPlugin[][] {
  const given = plugins.map(nameOf)
  const isTypeScript = typescript || given.includes('typescript')
  // One list of plugins serves all of a project's files, whatever their language.
  const fitting = plugins.filter(
    (plugin) => nameOf(plugin) !== 'jsx' && !(isTypeScript && nameOf(plugin) === 'flow'),
  )
  const common = [...fitting, 'explicitResourceManagement', 'decoratorAutoAccessors']
  if (typescript) common.push('typescript')
  if (!given.includes('importAssertions')) common.push('deprecatedImportAssert')

  const mayBeJsx = jsx || given.includes('jsx')
  const markup = [...(mayBeJsx ? [['jsx']] : []), ...(isTypeScript && !(typescript && jsx) ? [[]] : [])]
  const decorators = given.some((name) => name.startsWith('decorators'))
    ? [[]]
    : [['decorators-legacy'], ['decorators']]
  return markup.flatMap((first) =>
    decorators.map((second) => [...common, ...first, ...second] as ParserPlugin[]),
  )
}

/** Parses `code`, which stands at `offset` in its file. */
export function parseScript(code: string, offset: number, language: Language, sloppy = false): Script {
  let furthest: ParseError | undefined
  for (const plugins of pluginLists(language)) {
    try {
      const { program, comments } = babelParse(code, {
        sourceType: sloppy ? 'script' : 'module',
        allowReturnOutsideFunction: sloppy,
        // A `ref:` label or a parameter of the `setup` attribute declares a name that Babel does not see.
        allowUndeclaredExports: true,
        attachComment: false,
        startIndex: offset,
        plugins,
      })
      return {
        program,
        comments: comments ?? [],
        content: between(offset, offset + code.length),
        language,
        isSetup: false,
      }
    } catch (error) {
      const { message, loc } = error as Error & { loc?: { index: number } }
      if (error instanceof RangeError) throw new ParseError(say.cannotRewrite.scriptTooDeep(), offset)
      const failure = new ParseError(message.replace(/ \(\d+:\d+\)$/, ''), loc?.index ?? offset)
      if (!furthest || failure.offset > furthest.offset) furthest = failure
    }
  }
  throw furthest
}

const USES_COMMONJS = /\brequire\s*\(|\bmodule\.exports\b|\bexports\.\w/

/** A file is a module, unless it reads as CommonJS. */
export function parseScriptFile(text: string, language: Language): Script {
  if (!language.typescript && USES_COMMONJS.test(text)) {
    try {
      return parseScript(text, 0, language, true)
    } catch {
      // The file has `import` or `export`, or a mistake that parsing it as a module reports.
    }
  }
  return parseScript(text, 0, language)
}

/** Parses an expression that stands at `offset`, in an attribute. */
export function parseExpression(code: string, offset: number, language: Language): Expression {
  const { body } = parseScript(`(${code}\n)`, offset - 1, language).program
  if (body.length !== 1 || body[0].type !== 'ExpressionStatement')
    throw new ParseError('Unexpected token', offset)
  return body[0].expression
}
