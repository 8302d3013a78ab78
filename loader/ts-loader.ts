import type { Build, Loaded, Output } from '../shared/build.js'
import { isTypeScript } from '../shared/component.js'
import { loaderItems } from './context.js'
import { isFromPackage } from './loader-items.js'
import type { Context } from './session.js'

export const isTsLoader = isFromPackage('ts-loader')

export function checksTypes(context: Context): boolean {
  return loaderItems(context).some((item) => {
    const { transpileOnly, happyPackMode } = Object(item.options) as Record<string, unknown>
    return isTsLoader(item) && !transpileOnly && !happyPackMode
  })
}

/**
 * ts-loader checks a script together with the template that was inlined in it, and Vue's generated code does
 * not pass a strict check. Each of its lines is exempted by a comment that ends the line above, so no token moves.
 */
export function exemptGeneratedCode(output: Output, { component }: Loaded, build: Build): Output {
  const { script, template } = component
  if (!template?.isInlined || !isTypeScript(script?.lang)) return output

  const { code } = output
  const renderStart = code.lastIndexOf('\nreturn (_ctx')
  if (renderStart < 0) return output
  const { babelParse, MagicString } = build.workspace.vue.compiler
  const plugins = [...(build.options.babelParserPlugins ?? []), 'typescript' as const]
  if (script?.lang === 'tsx') plugins.push('jsx')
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
  return { ...output, code: edited.toString() }
}
