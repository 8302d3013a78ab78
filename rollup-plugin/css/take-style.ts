import path from 'node:path'
import type { SourceDescription, TransformPluginContext } from 'rollup'
import type { Output, Sheet, StyleBlock } from '../../shared/index.js'
import { asJavaScript } from '../modules/generated.js'
import type { Part } from '../modules/parts.js'
import { resolverOf, type RollupState } from '../state.js'
import { injectingModule } from './inject.js'
import { openingRules } from './opening-rules.js'
import { readAsset, withAssetUrls } from './write-file.js'

/** What a style module carries in `meta.vueStyle`. */
export interface StyleMeta {
  /** For the CSS file. */
  sheet?: Sheet
  /** The option of the plugin instance that made the sheet. */
  css?: string
  /** The files that it was made from. */
  files?: string[]
  /** The module depends on more than the code that was loaded, so Rollup's cache must not answer for it. */
  isVolatile: boolean
}

const MEDIA_TYPES: Record<string, string> = { svg: 'image/svg+xml', jpg: 'image/jpeg', ico: 'image/x-icon' }

/** Makes JavaScript of a style that no CSS plugin took. */
export async function takeStyle(
  context: TransformPluginContext,
  compiled: Pick<Output, 'code' | 'map' | 'dependencies'>,
  part: Part,
  state: RollupState,
): Promise<SourceDescription> {
  const style = part.block as StyleBlock
  const { isCustomElement } = style.owner
  const { sheet, dependencies } = state.check(context, await style.detach(compiled, resolverOf(context)))

  const isVolatile = dependencies !== undefined || isCustomElement
  const files = [part.output?.dependencies, compiled.dependencies, dependencies].flatMap(
    (each) => each?.files ?? [],
  )
  const { css = 'extract' } = state.options
  if (!isCustomElement && css !== 'inject') {
    return { ...asJavaScript(''), meta: { vueStyle: { sheet, css, files, isVolatile } satisfies StyleMeta } }
  }
  // A string in a script has no address of its own for a relative URL to start from.
  const text = [...openingRules([sheet]), withAssetUrls(sheet, toDataUrl)].join('\n')
  const script = isCustomElement ? `export default ${JSON.stringify(text)}` : injectingModule(text)
  return { ...asJavaScript(script), meta: { vueStyle: { files, isVolatile } satisfies StyleMeta } }
}

function toDataUrl(file: string): string {
  const extension = path.extname(file).slice(1).toLowerCase()
  const type =
    MEDIA_TYPES[extension] ?? `${/^(woff2?|[ot]tf|eot)$/.test(extension) ? 'font' : 'image'}/${extension}`
  return `data:${type};base64,${readAsset(file).toString('base64')}`
}
