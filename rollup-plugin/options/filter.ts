import path from 'node:path'
import { type FilterPattern, type Options, withForwardSlashes } from '../../shared/index.js'
import { BLOCK_ID, splitId } from '../modules/ids.js'

/** Tells the ids of components, by `include` and `exclude`. Globs count from the working directory, as in all plugins. */
export function componentFilter({ include = /\.vue$/, exclude }: Options): (id: string) => boolean {
  const isIncluded = matcherFor(include)
  const isExcluded = matcherFor(exclude)
  return (id) => {
    if (id.includes('\0') || BLOCK_ID.test(id)) return false
    const { file, query } = splitId(id)
    // These ask another plugin for the file itself.
    if (/[?&](raw|url)(&|$)/.test(query)) return false
    return isIncluded(file) && !isExcluded(file)
  }
}

export function matcherFor(pattern: FilterPattern | undefined): (file: string) => boolean {
  const tests = [pattern ?? []].flat().map((each) => {
    if (typeof each !== 'string') return (file: string) => file.search(each) >= 0
    const picomatch = require('picomatch') as typeof import('picomatch')
    const base = withForwardSlashes(process.cwd()).replace(/[^\w/:. ]/g, '\\$&')
    const glob = path.isAbsolute(each) || each.startsWith('**') ? each : path.posix.join(base, each)
    return picomatch(withForwardSlashes(glob), { dot: true })
  })
  return (file) => tests.some((test) => test(withForwardSlashes(file)))
}
