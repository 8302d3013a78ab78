import path from 'node:path'
import { isFromPackage, type LoaderItem, STEPS, withOptions } from './loader-items.js'
import { parseOptions } from './options.js'
import type { BlockQuery } from './requests.js'

export const isCssLoader = isFromPackage('css-loader')
const isSassLoader = isFromPackage('sass-loader')
const discardsInput = isFromPackage('null-loader', 'ignore-loader')
const givesCss = isFromPackage(
  'sass-loader',
  'less-loader',
  'stylus-loader',
  'postcss-loader',
  'resolve-url-loader',
)

/** Scoping needs plain CSS, so it runs after the preprocessors and before whatever makes JavaScript of it. */
export function arrangeStyle(block: BlockQuery, loaders: LoaderItem[], isNativeCss: boolean): LoaderItem[] {
  if (loaders.some(discardsInput)) return loaders
  const cssLoader = loaders.findIndex(isCssLoader)
  const split =
    cssLoader >= 0 ? cssLoader + 1 : isNativeCss ? 0 : loaders.findLastIndex((item) => !givesCss(item)) + 1
  // A custom element takes its CSS as a string, so nothing may add it to the page or to a file.
  const start = block.inline ? (cssLoader >= 0 ? cssLoader : split) : 0
  return [...loaders.slice(start, split), STEPS.scopeStyle, ...loaders.slice(split)]
}

/**
 * Adapts the loaders' options to a block. style-loader and its kin request the block again with the
 * options by name, so this is applied to those requests too.
 */
export function configureStyleLoaders(block: BlockQuery, loaders: LoaderItem[]): LoaderItem[] {
  const userLoadersBefore = (index: number): number =>
    loaders.findIndex(({ loader }) => loader === STEPS.pickBlock.loader) - index - 1
  return loaders.map((item, index) => {
    if (block.lang === 'sass' && isSassLoader(item)) return withOptions(item, withIndentedSyntax)
    if (!isCssLoader(item) || (!block.module && !item.options)) return item
    return withOptions(item, (options) => ({
      // The user counted without the scoping step.
      ...(Number(options.importLoaders) > 0 && {
        importLoaders: Math.min(Number(options.importLoaders) + 1, userLoadersBefore(index)),
      }),
      ...(block.module && { modules: moduleOptions(block.module, options, majorVersionOf(item)) }),
    }))
  })
}

/** The lines that the preprocessors' loaders put before a block. */
export function linesOfAdditionalData(loaders: LoaderItem[]): number {
  return loaders.filter(givesCss).reduce((lines, item) => {
    const { additionalData, prependData } = Object(parseOptions(item.options)) as Record<string, unknown>
    const data = additionalData ?? prependData
    return lines + (typeof data === 'string' ? data.split('\n').length : 0)
  }, 0)
}

/** sass-loader takes the syntax from the file's extension, and since version 16 ignores Vue CLI's word on it. */
function withIndentedSyntax({ sassOptions }: Record<string, unknown>): object {
  const indented = (given: unknown): object => ({
    ...Object(given),
    syntax: 'indented',
    indentedSyntax: true,
  })
  return {
    sassOptions:
      typeof sassOptions === 'function'
        ? (context: unknown) => indented(sassOptions(context))
        : indented(sassOptions),
  }
}

/** `<style module>` is a CSS module whatever css-loader would make of the file's name. */
function moduleOptions(
  name: string,
  { modules, esModule, exportType }: Record<string, unknown>,
  version: number,
): object {
  const given = (typeof modules === 'string' ? { mode: modules } : Object(modules)) as Record<string, unknown>
  const options: Record<string, unknown> = { ...given }
  delete options.auto
  // Vue CLI gives every style this mode, in which class names stay as they are.
  if (options.mode === 'icss') delete options.mode
  if (version >= 7 && options.namedExport !== false && esModule !== false && !exportType) {
    // vue-style-loader drops named exports, which css-loader 7 makes by default.
    options.namedExport = false
    options.exportLocalsConvention ??= 'asIs'
  }
  // The names are hashed with the file's path, which two modules of one component share.
  const salt = version >= 6 ? 'localIdentHashSalt' : 'localIdentHashPrefix'
  if (name !== '$style' && version >= 4) options[salt] ??= Buffer.from(name).toString('hex')
  return options
}

function majorVersionOf({ loader }: LoaderItem): number {
  return parseInt((require(path.join(loader, '../../package.json')) as { version: string }).version)
}
