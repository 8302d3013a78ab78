import type { Program } from '@babel/types'
import { babelParse, parse } from '@vue/compiler-sfc'
import { parserPluginsFor, type Problem, splitPage } from '../../shared/dialects/index.js'
import type { Message } from '../../shared/index.js'
import { isScriptLanguage, kindOf, languageOf } from '../files/languages.js'

interface Mistake {
  message: string
  offset: number
}

/** `word` makes the message from the parser's sentence. */
export function findSyntaxError(
  text: string,
  file: string,
  word: (sentence: string) => Message,
): Problem | undefined {
  const kind = kindOf(file)
  if (kind === 'template' || kind === 'stylesheet') return undefined
  const mistake =
    kind === 'script'
      ? parseScript(text, languageOf(file), 0).mistake
      : mistakeInComponent(kind === 'page' ? splitPage(text).blocks : text)
  // Babel ends its message with a position, which counts from the block or the expression.
  return mistake && { ...word(mistake.message.replace(/\.?(?: \(\d+:\d+\))?$/, '.')), offset: mistake.offset }
}

function mistakeInComponent(text: string): Mistake | undefined {
  const { descriptor, errors } = parse(text, { sourceMap: false })
  for (const error of errors) {
    // An error with no place is not about syntax: one is for a `<style vars>` that --only has left.
    if ('loc' in error && error.loc) return { message: error.message, offset: error.loc.start.offset }
  }
  return [descriptor.script, descriptor.scriptSetup]
    .map((block) => block && parseScript(block.content, block.lang, block.loc.start.offset).mistake)
    .find((mistake): mistake is Mistake => !!mistake)
}

/** A project's own settings for Babel are not known. If no list of plugins parses the code, the furthest wins. */
export function parseScript(
  code: string,
  lang: string | undefined,
  startIndex: number,
): { program?: Program; mistake?: Mistake } {
  const language = lang?.toLowerCase() || 'js'
  let mistake: Mistake | undefined
  for (const plugins of isScriptLanguage(language) ? parserPluginsFor(language) : []) {
    try {
      return babelParse(code, {
        sourceType: 'unambiguous',
        plugins,
        startIndex,
        allowAwaitOutsideFunction: true,
        allowReturnOutsideFunction: true,
        // One script of a component may export what the other declares.
        allowUndeclaredExports: true,
      })
    } catch (error) {
      const { message, pos } = error as Error & { pos?: number }
      if (pos === undefined) throw error
      if (!mistake || pos > mistake.offset) mistake = { message, offset: pos }
    }
  }
  return { mistake }
}
