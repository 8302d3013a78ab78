import { flagFor, isCssLoader } from '../tools/css-loader.js'
import { isFromPackage, type LoaderItem, STEPS } from './loader-items.js'
import { parseOptions } from './loader-options.js'
import type { BlockQuery } from './requests.js'

const discardsInput = isFromPackage('null-loader', 'ignore-loader')
const isExtractPlugin = isFromPackage('mini-css-extract-plugin', 'extract-css-chunks-webpack-plugin')
const writesCssFile = (item: LoaderItem): boolean =>
  isExtractPlugin(item) || /[\\/]cssExtractLoader\.\w+$/.test(item.loader)
const givesCss = isFromPackage(
  'sass-loader',
  'less-loader',
  'stylus-loader',
  'postcss-loader',
  'resolve-url-loader',
)

/** Scoping needs plain CSS, so it runs after the preprocessors and before whatever makes JavaScript of it. */
export function arrangeStyle(
  block: BlockQuery,
  loaders: LoaderItem[],
  { isNativeCss, mayAdapt }: { isNativeCss: boolean; mayAdapt: boolean },
): LoaderItem[] {
  if (loaders.some(discardsInput)) return loaders
  const cssLoader = loaders.findIndex(isCssLoader)
  const split =
    cssLoader >= 0 ? cssLoader + 1 : isNativeCss ? 0 : loaders.findLastIndex((item) => !givesCss(item)) + 1
  // A custom element takes its CSS as a string, so nothing may add it to the page or to a file.
  const start = block.inline ? (cssLoader >= 0 ? cssLoader : split) : 0
  const flag = flagFor(block, loaders, mayAdapt)
  // Any other loader that follows css-loader leaves the style, and its map, in the JavaScript.
  const isBundled = cssLoader >= 0 && !loaders.slice(0, cssLoader).some(writesCssFile)
  const options = [flag && `flag=${flag}`, isBundled && 'isBundled'].filter(Boolean).join('&')
  const scope = { ...STEPS.scopeStyle, options: options || undefined }
  return [...loaders.slice(start, split), scope, ...loaders.slice(split)]
}

/** The lines that the preprocessors' loaders put before a block. */
export function linesOfAdditionalData(loaders: LoaderItem[]): number {
  return loaders.filter(givesCss).reduce((lines, item) => {
    const { additionalData, prependData } = parseOptions(item.options)
    const data = additionalData ?? prependData
    return lines + (typeof data === 'string' ? data.split('\n').length : 0)
  }, 0)
}
