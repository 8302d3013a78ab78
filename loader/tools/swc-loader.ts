import { loaderItems } from '../context.js'
import { isFromPackage } from '../routing/loader-items.js'
import type { Context } from '../state.js'

export const isSwcLoader = isFromPackage('swc-loader')

/**
 * swc shifts the map that it is given, so the columns of the types that it removes land on other code. Given none,
 * it maps to the compiled block, and `finish-script` leads that on to the file.
 */
export function nextLoaderGarblesMaps(context: Context): boolean {
  return context.loaderIndex > 0 && isSwcLoader(loaderItems(context)[context.loaderIndex - 1])
}
