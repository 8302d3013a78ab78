import { SetupError } from '../shared/diagnostics.js'
import { SCHEMA } from '../shared/options/schema.js'
import type { Options } from '../shared/options/types.js'
import { validateOptions } from '../shared/options/validate.js'
import type { LoaderItem } from './loader-items.js'
import { parseOptions } from './loader-options.js'
import type { Context } from './session.js'

/** These would change the output, so to ignore them with a warning would build something else than was asked. */
const REFUSED = ['css', 'root', 'isProduction']

export function readOptions(given: LoaderItem['options'], context: Pick<Context, 'emitWarning'>): Options {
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
