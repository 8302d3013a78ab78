import { babelParse, parse, type SFCScriptBlock } from '@vue/compiler-sfc'
import { splitPage, type Problem } from '../../shared/dialects/index.js'
import { isScriptLanguage, kindOf, languageOf } from '../files/languages.js'

type ParserPlugins = NonNullable<NonNullable<Parameters<typeof babelParse>[1]>['plugins']>

// Babel takes one kind of decorator at a time, and neither accepts all of the other.
const DECORATORS = ['decorators-legacy', 'decorators'] as const

export function findSyntaxError(text: string, file: string): Problem | undefined {
  const kind = kindOf(file)
  if (kind === 'component') return inComponent(text)
  if (kind === 'page') return inComponent(splitPage(text).blocks)
  return kind === 'script' ? inScript(text, languageOf(file), /\.d\.[cm]?ts$/i.test(file)) : undefined
}

function inComponent(text: string): Problem | undefined {
  const { descriptor, errors } = parse(text, { sourceMap: false })
  for (const error of errors) {
    // Those with no place are not about syntax: one is for a `<style vars>` that --only has left.
    if ('loc' in error && error.loc) return problem(error.message, error.loc.start.offset)
  }
  return inBlock(descriptor.script) ?? inBlock(descriptor.scriptSetup)
}

function inBlock(block: SFCScriptBlock | null): Problem | undefined {
  const language = block?.lang?.toLowerCase() || 'js'
  const error = block && isScriptLanguage(language) ? inScript(block.content, language, false) : undefined
  return block && error ? { ...error, offset: block.loc.start.offset + error.offset } : undefined
}

/** The lists to try in turn, since a project's own settings for Babel are not known. */
export function pluginListsFor(language: string, isDeclarationFile = false): ParserPlugins[] {
  const plugins: ParserPlugins = [
    'deprecatedImportAssert',
    'explicitResourceManagement',
    'decoratorAutoAccessors',
  ]
  if (language.includes('ts')) plugins.push(['typescript', { dts: isDeclarationFile }])
  if (!language.endsWith('ts')) plugins.push('jsx')
  return DECORATORS.map((decorators) => [...plugins, decorators])
}

function inScript(text: string, language: string, isDeclarationFile: boolean): Problem | undefined {
  const errors: Problem[] = []
  for (const plugins of pluginListsFor(language, isDeclarationFile)) {
    try {
      babelParse(text, {
        sourceType: 'unambiguous',
        plugins,
        allowAwaitOutsideFunction: true,
        allowReturnOutsideFunction: true,
        // One script of a component may export what the other declares.
        allowUndeclaredExports: true,
      })
      return undefined
    } catch (error) {
      const { message, pos } = error as Error & { pos?: number }
      if (pos === undefined) throw error
      errors.push(problem(message, pos))
    }
  }
  return errors.reduce((furthest, error) => (error.offset > furthest.offset ? error : furthest))
}

function problem(message: string, offset: number): Problem {
  // Babel ends its message with a position, which counts from the block or the expression.
  return { severity: 'error', message: message.replace(/\.?(?: \(\d+:\d+\))?$/, '.'), offset }
}
