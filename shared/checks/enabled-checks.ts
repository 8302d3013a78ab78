import * as catalogue from '../messages/catalogue/checks.js'
import { levelsOf } from '../options/interpret.js'
import type { Options } from '../options/types.js'
import type { Check } from './reading/subject.js'

const byOptions = new WeakMap<Options, Check[]>()

/** The checks that are on. Each is the file beside this one that is named by its code. */
export function enabledChecks(options: Options): Check[] {
  if (!byOptions.has(options)) {
    const levels = levelsOf(options)
    const enabled = Object.values(catalogue).filter(({ code }) => levels[code] !== 'off')
    byOptions.set(
      options,
      enabled.map(({ code }) => require(`./${code}.js`).check),
    )
  }
  return byOptions.get(options)!
}
