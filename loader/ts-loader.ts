import { loaderItems } from './context.js'
import { isFromPackage } from './loader-items.js'
import type { Context } from './session.js'

export const isTsLoader = isFromPackage('ts-loader')

export function checksTypes(context: Context): boolean {
  return loaderItems(context).some((item) => {
    const { transpileOnly, happyPackMode } = Object(item.options) as Record<string, unknown>
    return isTsLoader(item) && !transpileOnly && !happyPackMode
  })
}
