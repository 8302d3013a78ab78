import type { Program } from '@babel/types'
import type { Options } from '../../options/types.js'
import type { VueCompiler } from '../../project/vue-compiler.js'
import { isTypeScript } from '../compiled-component.js'

export function parseOrThrow(
  code: string,
  lang: string | undefined,
  { babelParse }: VueCompiler,
  { babelParserPlugins = [] }: Options,
): Program {
  const plugins = [...babelParserPlugins]
  if (lang !== 'ts') plugins.push('jsx')
  if (isTypeScript(lang)) plugins.push('typescript')
  if (!plugins.flat().includes('decorators')) plugins.push('decorators-legacy')
  return babelParse(code, { sourceType: 'module', errorRecovery: true, plugins }).program
}

/** For a look at a script beside Vue's own. Absent if it does not parse, which is for Vue or the bundler to report. */
export function parseScript(...job: Parameters<typeof parseOrThrow>): Program | undefined {
  try {
    return parseOrThrow(...job)
  } catch {
    return undefined
  }
}
