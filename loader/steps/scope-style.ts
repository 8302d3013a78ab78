import path from 'node:path'
import type { Output } from '../../shared/index.js'
import type { SourceMap } from '../../shared/source/index.js'
import {
  type BlockContext,
  blockContext,
  isJavaScriptModule,
  loaderItems,
  readMap,
  respond,
} from '../context.js'
import { parseOptions } from '../routing/loader-options.js'
import type { Context, HandOver } from '../state.js'
import { adaptCssLoader, isCssLoader } from '../tools/css-loader.js'

/** Applies `scoped` and `v-bind()` to a style block, once it is plain CSS. Sheets that it links pass here too. */
export default function scopeStyleLoader(this: Context, css: string, givenMap?: SourceMap | string): void {
  const map = readMap(givenMap)
  respond(this, async () => {
    const context = blockContext(this)
    const picked = context?.state.handedOver.get(context.key)
    if (!context || !picked) return { code: await adaptCssLoader(this, css), map, diagnostics: [] }
    const { inline, external, isShadowCopy, module } = context.block
    const output = await scope(this, { code: css, map, diagnostics: [] }, context, picked)
    if (inline && isJavaScriptModule(this) && !loaderItems(this).some(isCssLoader)) {
      // Nothing here would give a child's module the class names that it has on the page.
      const text = isShadowCopy && module ? '' : output.code
      return { ...output, code: `export default ${JSON.stringify(text)}\n`, map: undefined }
    }

    const code = await adaptCssLoader(this, output.code)
    // webpack's own CSS support would put the map, and with it the whole file, in a custom element's text.
    if (inline || !output.map) return { ...output, code, map: undefined }
    const isSecret = !external && mapGoesInBundle(this) && keepsSourcesOutOfBundle(this, context)
    return { ...output, code, map: isSecret ? { ...output.map, sourcesContent: undefined } : output.map }
  })
}

function mapGoesInBundle({ loaders, loaderIndex, _module, _compiler }: Context): boolean {
  if (!_module?.type.startsWith('css')) return Boolean(parseOptions(loaders[loaderIndex].options).isBundled)
  const byType = _compiler!.options.module.parser as Record<string, object | undefined>
  const parser = { ...byType.css, ...byType[_module.type], ..._module.parserOptions }
  return ((parser as { exportType?: string }).exportType ?? 'link') !== 'link'
}

/** A style's map has the text of the whole component: its script, its comments and its custom blocks. */
function keepsSourcesOutOfBundle({ _compiler }: Context, { build }: BlockContext): boolean {
  return build.settings.isProduction || /hidden|nosources/.test(JSON.stringify(_compiler?.options.devtool))
}

function scope(
  loader: Context,
  given: Output,
  { block, build }: BlockContext,
  { source, start, isPadded, block: picked }: HandOver,
): Output | Promise<Output> {
  const { index, id, scoped, media, keyframes, external } = block
  // A `src` file with no id has neither `scoped` nor `v-bind()`, so only the user's tools judge it.
  if (external && !id && !media) return given
  const sources = given.map?.sources.map((name) => path.resolve(loader.context, name))
  const map = sources && given.map && { ...given.map, sources }
  const facts = { index, id, scoped, media, keyframes, owner: picked?.owner }
  return build.scopeStyle({ css: given.code, source, start, isPadded, map, ...facts })
}
