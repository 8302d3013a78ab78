import { loaderItems } from '../context.js'
import { isFromPackage, type LoaderItem } from '../routing/loader-items.js'
import { overrideOptions, parseOptions } from '../routing/loader-options.js'
import { readBlockQuery } from '../routing/requests.js'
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
export function leaveTemplateUnchecked(context: Context): void {
  if (readBlockQuery(context.resourceQuery)?.type !== 'template') return
  loaderItems(context).forEach((item, index) => {
    if (!isTsLoader(item)) return
    const { instance } = parseOptions(item.options)
    overrideOptions(context, index, {
      transpileOnly: true,
      ...(instance ? { instance: `${instance}-templates` } : {}),
    })
  })
}
