import { loaderItems } from '../context.js'
import { isFromPackage, type LoaderItem } from '../loader-items.js'
import { parseOptions } from '../loader-options.js'
import type { Context } from '../session.js'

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
