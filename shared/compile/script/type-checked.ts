import type { LoadedComponent } from '../load-component.js'
import type { Output } from '../../host.js'
import type { Build } from '../../state/build.js'
import { isTypeScript } from '../component.js'

// Some loaders and plugins check the types of what they are given, and Vue's generated code does not pass a
// strict check. No token moves within its line here, so a map only has to skip the lines that come first.

/**
 * Vue hands the type arguments of `defineModel` to `useModel`, whose own mean something else. Whether the model
 * is required is gone from the call by then, so it reads as if it were, and may be set as if it were not.
 */
function modelDeclaration(vueVersion: string): string {
  const result = /^3\.[34]\./.test(vueVersion) ? 'any' : "import('vue').ModelRef<T, M, G, S | undefined>"
  return `
const _useModel = _vueModel as typeof _vueModel & (<T, M extends PropertyKey = string, G = T, S = T>(
  props: any, name: string, options?: { get?(value: T): any; set?(value: S): any; [key: string]: any }
) => ${result})
`
}

/** Leaves what the user wrote in a compiled script to be checked, and nothing else. */
export function exemptGeneratedCode(output: Output, { component }: LoadedComponent, build: Build): Output {
  const { script, template } = component
  if (!script?.attrs.setup || !isTypeScript(script.lang)) return output
  let code = template?.isInlined ? exemptRenderFunction(output.code, script.lang, build) : output.code
  if (!/^import \{ \w+ as _\w/.test(code)) return { ...output, code }
  if (/^.*\buseModel as _useModel\b/.test(code))
    code =
      code.replace('useModel as _useModel', 'useModel as _vueModel') +
      modelDeclaration(build.workspace.vue.version)
  // Vue's types leave out some of the helpers that the first line imports.
  return withFirstLine('// @ts-ignore', { ...output, code })
}

function withFirstLine(line: string, { code, map, ...rest }: Output): Output {
  return { ...rest, code: `${line}\n${code}`, map: map && { ...map, mappings: `;${map.mappings}` } }
}

/** Each line is exempted by a comment that ends the line above. */
function exemptRenderFunction(code: string, lang: string, build: Build): string {
  const renderStart = code.lastIndexOf('\nreturn (_ctx')
  if (renderStart < 0) return code
  const { babelParse, MagicString } = build.workspace.vue.compiler
  const plugins = [...(build.options.babelParserPlugins ?? []), 'typescript' as const]
  if (lang === 'tsx') plugins.push('jsx')
  if (!plugins.flat().includes('decorators')) plugins.push('decorators-legacy')
  const { tokens } = babelParse(code, { sourceType: 'module', tokens: true, errorRecovery: true, plugins })
  const edited = new MagicString(code)
  // A line break inside a token, as in a template literal, is text.
  let gapStart = 0
  for (const { start, end } of tokens as { start: number; end: number }[]) {
    const lineEnd = code.slice(gapStart, start).lastIndexOf('\n')
    if (lineEnd >= 0 && start > renderStart) edited.appendLeft(gapStart + lineEnd, ' /* @ts-ignore */')
    gapStart = end
  }
  return edited.toString()
}
