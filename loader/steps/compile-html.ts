import { hasErrors, throwingModule } from '../../shared/index.js'
import { blockContext, respond } from '../context.js'
import type { Context } from '../state.js'

/** Compiles the HTML that the user's loader made of a template in another language. */
export default function compileHtmlLoader(this: Context, html: string): void {
  respond(this, async () => {
    const { state, key } = blockContext(this)!
    const picked = state.handedOver.get(key)!
    const { block } = picked
    const failure = throwingModule('The template of this component did not compile.')
    if (block?.type !== 'template' || hasErrors(picked.diagnostics)) return { code: failure, diagnostics: [] }
    const output = await block.moduleFromHtml(html)
    state.handedOver.set(key, { ...picked, ...output })
    return hasErrors(output.diagnostics) ? { ...output, code: failure, map: undefined } : output
  })
}
