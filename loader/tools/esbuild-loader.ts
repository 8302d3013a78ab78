import { isFromPackage, type LoaderItem, withOptions } from '../routing/loader-items.js'
import { parseOptions } from '../routing/loader-options.js'
import type { BlockQuery } from '../routing/requests.js'

const isEsbuildLoader = isFromPackage('esbuild-loader')

/** esbuild-loader takes the language from the file's extension, which here is `.vue`. */
export function adaptEsbuildLoader(item: LoaderItem, { type, lang, isTypeScript }: BlockQuery): LoaderItem {
  if (!isEsbuildLoader(item)) return item
  const { loader } = parseOptions(item.options)
  if (loader && loader !== 'default') return item
  return withOptions(item, () => ({ loader: type === 'script' ? lang : isTypeScript ? 'ts' : 'js' }))
}
