import path from 'node:path'
import { compileStyle } from '../../shared/blocks/style.js'
import type { SourceMap } from '../../shared/source-maps.js'
import { isCssLoader } from '../arrange-style.js'
import { blockContext, isJavaScriptModule, loaderItems, readMap, respond } from '../context.js'
import type { Context } from '../session.js'

/** Applies `scoped` and `v-bind()` to a style block, once it is plain CSS. */
export default function scopeStyleLoader(this: Context, css: string, givenMap?: SourceMap | string): void {
  const map = readMap(givenMap)
  respond(this, async () => {
    const context = blockContext(this)
    const picked = context?.session.handedOver.get(context.key)
    if (!context || !picked) return { code: css, map, diagnostics: [] }
    const { index, id, scoped, inline } = context.block
    const sources = map?.sources.map((name) => path.resolve(this.context, name))
    const style = { css, source: picked.source, start: picked.start, index, id, scoped }
    const output = await compileStyle({ ...style, map: sources && map && { ...map, sources } }, context.build)

    if (!inline || !isJavaScriptModule(this) || loaderItems(this).some(isCssLoader)) return output
    return { ...output, code: `export default ${JSON.stringify(output.code)}\n`, map: undefined }
  })
}
