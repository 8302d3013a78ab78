import { type Options, SCHEMA, SetupError, validateOptions } from '../shared/index.js'
import type { LoaderItem } from './routing/loader-items.js'
import { parseOptions } from './routing/loader-options.js'

/** These would change the output, so to ignore them with a warning would build something else than was asked. */
const REFUSED = ['css', 'root', 'isProduction']

export function readOptions(
  given: LoaderItem['options'],
  context: { emitWarning(warning: Error): void },
): Options {
  const options = validateOptions(parseOptions(given))
  for (const name of Object.keys(options) as (keyof Options)[]) {
    const { onWebpack } = SCHEMA[name]
    if (!onWebpack) continue
    const error = new SetupError(`The option \`${name}\` is for Rollup alone. In webpack, use ${onWebpack}.`)
    if (REFUSED.includes(name)) throw error
    context.emitWarning(error)
    delete options[name]
  }
  return options
}
