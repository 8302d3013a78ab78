import { usesBraces } from '../../shared/index.js'
import { loaderItems } from '../context.js'
import { isFromPackage } from '../routing/loader-items.js'
import { overrideOptions, parseOptions } from '../routing/loader-options.js'
import type { Context } from '../state.js'

const isSassLoader = isFromPackage('sass-loader')

/**
 * sass-loader takes the syntax from the file's extension, and since version 16 ignores Vue CLI's word on it.
 * A `lang="sass"` block with braces is SCSS to it already, which is how such blocks came to be written.
 */
export function useIndentedSyntax(context: Context, content: string): void {
  const items = loaderItems(context)
  const index = items.findLastIndex(isSassLoader)
  if (index < 0 || usesBraces(content)) return
  const { sassOptions } = parseOptions(items[index].options)
  const indented = (given: unknown): object => ({
    ...Object(given),
    syntax: 'indented',
    indentedSyntax: true,
  })
  overrideOptions(context, index, {
    sassOptions:
      typeof sassOptions === 'function'
        ? (...given: unknown[]) => indented(sassOptions(...given))
        : indented(sassOptions),
  })
}
