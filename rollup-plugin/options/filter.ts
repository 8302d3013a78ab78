import type { Options } from '../../shared/index.js'
import { BLOCK_ID, splitId } from '../modules/ids.js'

export type FilterPattern = Options['include']

/** Tells the ids of components, by `include` and `exclude`. */
export function componentFilter({ include, exclude }: Options): (id: string) => boolean {
  const matches =
    include || exclude ? matcherFor(include ?? /\.vue$/, exclude) : (file: string) => file.endsWith('.vue')
  return (id) => {
    if (id.includes('\0') || BLOCK_ID.test(id)) return false
    const { file, query } = splitId(id)
    // `?raw` and `?url` ask another plugin for the file itself.
    return !/[?&](raw|url)(&|$)/.test(query) && matches(file)
  }
}

export function matcherFor(include: FilterPattern, exclude?: FilterPattern): (file: string) => boolean {
  const { createFilter } = require('@rollup/pluginutils') as typeof import('@rollup/pluginutils')
  // To `createFilter`, an empty list means every file.
  return [include].flat().length > 0 ? createFilter(include, exclude) : () => false
}
