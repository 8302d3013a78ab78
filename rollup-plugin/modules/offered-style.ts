// What the other plugins are offered of a style block. unclaimed-style.ts sees to one that they leave.
import type { PluginContext } from 'rollup'
import {
  type Diagnostic,
  hasErrors,
  hasPreprocessor,
  type Output,
  say,
  type StyleBlock,
} from '../../shared/index.js'
import { resolverOf, type RollupState } from '../state.js'
import { callsUnknownFunction, quoteCss, SUPERSETS_OF_CSS } from './css-supersets.js'
import { isPlainCss, type Part } from './parts.js'
import { findEscapingRules, withoutLineComments } from './scoping-as-written.js'
import { hasPluginFor } from './trials.js'

export function stylePart(block: StyleBlock, lang: string, output: Output, more?: Partial<Part>): Part {
  return { block, lang, output, ...more }
}

/** `asCss` is for a block that the user's code imports as CSS. */
export async function offerStyle(
  context: PluginContext,
  style: StyleBlock,
  state: RollupState,
  asCss = false,
): Promise<Part> {
  if (!state.isVite) for (const findings of style.findPostcssConfig()) state.check(context, findings)
  const { lang, needsId, module, media } = style
  const { preprocessStyles, postcssPlugins, postcssOptions } = state.options
  const { isCustomElement } = style.owner
  const resolve = resolverOf(context)

  // A CSS plugin would add it to the page. Only Vite promises to give a string for `inline`.
  if (isCustomElement && !state.isVite) {
    const isKnown = isPlainCss(lang) || hasPreprocessor(lang)

    const output = isKnown
      ? await style.compile(resolve, true)
      : { code: '', diagnostics: [style.error(say.unhandledLanguage.inCustomElement(lang), style.start)] }
    return stylePart(style, 'js', output, { isHidden: true })
  }
  if (isPlainCss(lang)) {
    const output = await style.compile(resolve)
    // The block may be in a syntax that only the PostCSS config's parser reads.
    return hasErrors(output.diagnostics) && style.postcssConfig
      ? stylePart(style, 'css', await style.compile(resolve, true), { flag: 'postcss' })
      : stylePart(style, asCss ? 'css' : lang, output)
  }
  const mustBeCss = asCss || (hasPreprocessor(lang) && (preprocessStyles || isCustomElement))
  if (!mustBeCss && !(needsId || module || media || postcssPlugins?.length || postcssOptions))
    return stylePart(style, lang, style.toModule())
  if (!hasPreprocessor(lang)) return stylePart(style, lang, await style.compile(resolve))
  if (mustBeCss || !SUPERSETS_OF_CSS.includes(lang))
    return stylePart(style, 'css', await style.compile(resolve))
  if (preprocessStyles === false) return scopeAsWritten(context, style, state)

  const output = await style.compile(resolve)
  if (hasErrors(output.diagnostics)) return scopeAsWritten(context, style, state, output)
  const compiled = stylePart(style, 'css', output)
  const quoted = stylePart(style, lang, { ...output, code: quoteCss(output.code, lang) })
  return callsUnknownFunction(output.code) ? { ...quoted, compiled } : { ...compiled, quoted }
}

/** For a block that the CSS plugin is to compile: by the user's wish, or as it may have what the `failure` lacked. */
async function scopeAsWritten(
  context: PluginContext,
  style: StyleBlock,
  state: RollupState,
  failure?: Output,
): Promise<Part> {
  const { lang, scoped, module } = style
  const bringsRules = (imports: string): Promise<boolean> => importsBringRules(context, imports, style, state)
  const escape =
    (scoped || module) && (await findEscapingRules(withoutLineComments(style.padded()), bringsRules))
  if (!escape) {
    const output = await style.scope({ css: withoutLineComments(style.text), isAsWritten: true })
    if (failure && hasErrors(output.diagnostics)) return stylePart(style, 'css', failure)
    return stylePart(
      style,
      lang,
      { ...output, dependencies: failure?.dependencies ?? output.dependencies },
      { failure },
    )
  }
  if (!failure)
    return stylePart(style, 'css', {
      code: '',
      diagnostics: [style.error(say.escapingRules.byOption(scoped), escape)],
    })
  if (!(await hasPluginFor(context, stylePart(style, lang, failure), state)))
    return stylePart(style, 'css', failure)

  const advise = (each: Diagnostic): Diagnostic =>
    each.severity === 'error'
      ? { ...each, ...say.escapingRules.afterFailure(each.message, escape.line, scoped) }
      : each
  return stylePart(style, 'css', { ...failure, diagnostics: failure.diagnostics.map(advise) })
}

async function importsBringRules(
  context: PluginContext,
  imports: string,
  style: StyleBlock,
  state: RollupState,
): Promise<boolean> {
  // With the CSS plugin's variables, a condition in a partial may come out the other way.
  const hasCondition = (file: string): boolean =>
    /^@(if|each|for|while|include)\b|^[^\s(]*\s+when\b/m.test(state.project.readOrThrow(file).text)
  let hasRules = true
  const output = await style.preprocess(imports, resolverOf(context), async ({ css, imports: files }) => {
    hasRules = css.replace(/\/\*[^]*?\*\//g, '').includes('{') || files.some(hasCondition)
    return { code: '', diagnostics: [] }
  })
  state.watchList.add(context, output)
  return hasRules
}

/** Rollup stops at a component's first error. This is what an offered block would fail with later, if anything. */
export async function laterFailureOf(
  context: PluginContext,
  part: Part,
  state: RollupState,
): Promise<Output | undefined> {
  const { block: style, lang, compiled, failure } = part
  const isLeftToPlugin = state.options.preprocessStyles === false
  if (style.type !== 'style' || compiled || !hasPreprocessor(lang) || isLeftToPlugin) return undefined
  if (await hasPluginFor(context, part, state)) return undefined
  const output = failure ?? (await style.compile(resolverOf(context)))
  return hasErrors(output.diagnostics) ? output : undefined
}
