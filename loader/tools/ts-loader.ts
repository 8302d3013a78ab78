import { loaderItems } from '../context.js'
import { isFromPackage, type LoaderItem, withOptions } from '../routing/loader-items.js'
import { parseOptions } from '../routing/loader-options.js'
import type { BlockQuery } from '../routing/requests.js'
import type { Context } from '../state.js'

export const isTsLoader = isFromPackage('ts-loader')

export function checksTypes(context: Context): boolean {
  return loaderItems(context).some((item) => {
    if (!isTsLoader(item)) return false
    const { transpileOnly, happyPackMode } = parseOptions(item.options)
    return !transpileOnly && !happyPackMode
  })
}

/** Whether the user has told ts-loader to take this file for TypeScript. */
export function appendsSuffix({ options }: LoaderItem, file: string, hasJsx: boolean): boolean {
  const { appendTsSuffixTo = [], appendTsxSuffixTo = [] } = parseOptions(options)
  const patterns = [appendTsxSuffixTo, hasJsx ? [] : appendTsSuffixTo].flat() as (RegExp | string)[]
  return patterns.some((pattern) => file.match(pattern))
}

/** ts-loader's checker knows one text per file, and for a component that must be the script. */
export function adaptTsLoader(item: LoaderItem, { type }: BlockQuery): LoaderItem {
  if (type !== 'template' || !isTsLoader(item)) return item
  return withOptions(item, ({ instance }) => ({
    transpileOnly: true,
    ...(instance ? { instance: `${instance}-templates` } : {}),
  }))
}
