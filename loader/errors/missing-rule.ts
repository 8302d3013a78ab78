import type { Compiler } from 'webpack'
import { type Message, say } from '../../shared/index.js'
import { isJavaScriptModule, loaderItems } from '../context.js'
import { isStep, type LoaderItem, STEPS, without } from '../routing/loader-items.js'
import type { BlockQuery } from '../routing/requests.js'
import type { Context } from '../state.js'

const CSS = "'style-loader', 'css-loader'"
const ADVICE: Record<string, [packages: string, use: string]> = {
  css: ['style-loader and css-loader', CSS],
  postcss: ['style-loader, css-loader and postcss-loader', `${CSS}, 'postcss-loader'`],
  scss: ['sass-loader and sass', `${CSS}, 'sass-loader'`],
  sass: ['sass-loader and sass', `${CSS}, 'sass-loader'`],
  less: ['less-loader and less', `${CSS}, 'less-loader'`],
  styl: ['stylus-loader and stylus', `${CSS}, 'stylus-loader'`],
  stylus: ['stylus-loader and stylus', `${CSS}, 'stylus-loader'`],
  pug: ['pug-plain-loader and pug', "'pug-plain-loader'"],
  ts: ['esbuild-loader (or ts-loader)', "'esbuild-loader'"],
  tsx: ['esbuild-loader (or babel-loader with @vue/babel-plugin-jsx)', "'esbuild-loader'"],
  jsx: ['babel-loader and @vue/babel-plugin-jsx', "'babel-loader'"],
}

/** The user's loaders that will get the block's text, up to the template compiler if that is still to come. */
function userLoaders(context: Context): LoaderItem[] {
  const items = loaderItems(context)
  const indexOf = (step: LoaderItem): number => items.findIndex(({ loader }) => loader === step.loader)
  return items.slice(indexOf(STEPS.compileHtml) + 1, indexOf(STEPS.pickBlock)).filter((item) => !isStep(item))
}

/** No rule gave the block a loader, or a module type such as webpack's own CSS. */
export function isUnclaimed(context: Context, ofComponent: LoaderItem[] = []): boolean {
  // The post loaders of a whole component expect JavaScript, so they do not count as taking a block.
  return without(userLoaders(context), ofComponent).length === 0 && isJavaScriptModule(context)
}

/** Says what to add when nothing in the config can read a block's language. */
export function explainMissingRule(
  context: Context,
  { type, lang = 'html', inline }: BlockQuery,
  isInDefaultLanguage: () => boolean,
): Message | undefined {
  if (type === 'custom' || !isUnclaimed(context)) return undefined
  const isBuiltIn = lang === 'js' || (lang === 'ts' && hasOwnTypeScript(context._compiler))
  if (type === 'template' ? lang === 'html' : type === 'script' && isBuiltIn) return undefined
  if (type === 'style' && inline && lang === 'css') return undefined
  if (isInDefaultLanguage()) return undefined
  const [packages, use] = Object.hasOwn(ADVICE, lang) ? ADVICE[lang] : [`a loader for ${lang}`, '…']
  return say.unhandledLanguage.noRule(type, lang, packages, use)
}

export function hasOwnTypeScript(compiler: Compiler | undefined): boolean {
  return Boolean((compiler?.options.experiments as { typescript?: unknown } | undefined)?.typescript)
}
