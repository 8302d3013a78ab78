import type { SourceDescription, TransformPluginContext as Context } from 'rollup'
import { hasPreprocessor, type Output, say, type StyleBlock } from '../../shared/index.js'
import { takeStyle } from '../css/take-style.js'
import { resolverOf, type RollupState } from '../state.js'
import { asJavaScript } from './generated.js'
import { stylePart } from './offered-style.js'
import { classNamesModule, idOf, isPlainCss, type Part } from './parts.js'
import { defaultExportOf, parse } from './programs.js'
import { isTaken, type TrialMeta, trySample } from './trials.js'

type Result = Partial<SourceDescription> | null

/** A sample of each language. None parses as JavaScript, and only a compiler makes `.sfcloom-sample` of one. */
const SAMPLES: Record<string, string> = {
  scss: '$name: sample; .sfcloom-#{$name} { top: 0 }',
  sass: '$name: sample\n.sfcloom-#{$name}\n  top: 0',
  less: '@name: sample; .sfcloom-@{name} { top: 0 }',
  styl: 'name = sample\n.sfcloom-{name}\n  top 0',
  stylus: 'name = sample\n.sfcloom-{name}\n  top 0',
  css: '.sfcloom { top: 0 }',
}

const VOLATILE = { vueStyle: { isVolatile: true } }

/** Sees to a style after all other plugins have had their turn. `code` is what they made of it. */
export async function finishStyle(
  context: Context,
  code: string,
  part: Part,
  state: RollupState,
): Promise<Result> {
  const onTrial = (vueTrial: TrialMeta): Result => ({ meta: { ...VOLATILE, vueTrial } })
  if (part.flag === 'sample') return { ...asJavaScript(''), ...onTrial({ code }) }
  if (part.isHidden) return takeStyle(context, part.output!, part, state)
  const kind = await kindOf(context, code, part, state)
  if (kind === 'script') {
    const isHeld = state.options.css === 'inject' && !defaultExportOf(parse(context, code))
    const changes = isHeld ? { code: `${code}\nexport default undefined`, map: null } : null
    return part.isOnTrial ? { ...changes, ...onTrial({ isTaken: true }) } : changes
  }
  if (part.isOnTrial) return { ...asJavaScript(''), ...onTrial({ isTaken: false }) }

  const { lang, compiled, quoted } = part
  const style = part.block as StyleBlock
  const resolve = resolverOf(context)
  const isUntouched = code === part.output!.code
  const checked = (output: Output): Output => state.check(context, output)
  const forwardTo = (next: Part): Result => forward(part, next, state)
  if (compiled) return forwardTo(compiled)
  if (lang === 'css') {
    if (quoted && (await isTaken(context, quoted, state))) return forwardTo({ ...quoted, isOnTrial: true })
    if (style.postcssConfig && !part.flag)
      return forwardTo(
        stylePart(style, lang, checked(await style.compile(resolve, true)), { flag: 'postcss' }),
      )
    return takeStyle(context, isUntouched ? part.output! : { code }, part, state)
  }
  const canCompile = isPlainCss(lang) || (hasPreprocessor(lang) && state.options.preprocessStyles !== false)
  if (kind !== 'css' && !canCompile)
    state.report(context, [style.error(say.unhandledLanguage.noStylePlugin(lang, hasPreprocessor(lang)))])
  // A plugin that only knows CSS gets its turn now, and after it the config, which must come before scoping.
  if (isUntouched || (isPlainCss(lang) && style.postcssConfig)) {
    const output = isPlainCss(lang) ? part.output! : checked(part.failure ?? (await style.compile(resolve)))
    return forwardTo(stylePart(style, 'css', output))
  }
  const asOutput = async ({ css }: { css: string }): Promise<Output> => ({
    code: css,
    classes: part.output!.classes,
    diagnostics: [],
  })
  let output = checked(
    await (kind === 'css' ? asOutput({ css: code }) : style.preprocess(code, resolve, asOutput)),
  )
  const asCss = stylePart(style, 'css', output, { isOnTrial: true })
  if (await isTaken(context, asCss, state)) return forwardTo(asCss)
  if (style.postcssConfig) output = checked(await style.configure({ css: output.code }, asOutput))
  const taken = await takeStyle(context, output, part, state)
  return { ...taken, meta: { vueStyle: { ...taken.meta?.vueStyle, isVolatile: true } } }
}

/**
 * Whether the plugins made a script or CSS of a block, or at most edited it. Its text may not tell: indented Sass
 * can parse as JavaScript, and Sass as CSS. Then what they do with a sample in its language does.
 */
async function kindOf(
  context: Context,
  code: string,
  part: Part,
  state: RollupState,
): Promise<'script' | 'css' | 'as offered'> {
  if (code === part.output!.code) return 'as offered'
  const statements = parse(context, code)?.body.filter(({ type }) => type !== 'EmptyStatement')
  if (statements?.length === 0 || statements?.some(({ type }) => /^(Import|Export)/.test(type)))
    return 'script'
  const isKnown = hasPreprocessor(part.lang)
  if (!statements && !isKnown) return 'css'
  const result = await trySample(context, SAMPLES[isKnown ? part.lang : 'css'], part, state)
  if (statements && parse(context, result)?.body.length) return 'script'
  return !isKnown || result.includes('.sfcloom-sample') ? 'css' : 'as offered'
}

function forward({ output }: Part, next: Part, state: RollupState): Result {
  const id = idOf(next)
  state.parts.set(id, next)
  const vueStyle = { isVolatile: true, files: output?.dependencies?.files }
  const request = JSON.stringify(id)
  const code = state.options.css === 'inject' ? `export { default } from ${request}` : `import ${request}`
  return { ...asJavaScript(code), meta: { vueStyle, vueForwardsTo: id } }
}

/** A PostCSS config can make classes, and whether it applies is known only once the plugins have seen the style. */
export async function finishClassNames(context: Context, part: Part, state: RollupState): Promise<Result> {
  if (!(part.block as StyleBlock).postcssConfig) return null
  let id = idOf(part.namesClassesOf!)
  for (let next; (next = (await context.load({ id })).meta.vueForwardsTo);) id = next
  return { ...asJavaScript(classNamesModule(state.parts.get(id)!).code), meta: VOLATILE }
}
