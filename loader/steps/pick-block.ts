import type { Output } from '../../shared/index.js'
import { pickBlock } from '../block-text.js'
import { blockContext, respond } from '../context.js'
import type { Context } from '../state.js'
import { nextLoaderGarblesMaps } from '../tools/swc-loader.js'
import { leaveTemplateUnchecked } from '../tools/ts-loader.js'
import { nameAsTypeScript } from '../tools/typescript-names.js'

export const raw = true

/** The first step of every block's module: from the file to the block. */
export default function pickBlockLoader(this: Context, content: Buffer): void {
  // In thread-loader's worker, the block was compiled before it was sent here.
  const { sent, mayAdapt } = Object(this.loaders[this.loaderIndex].options) as {
    sent?: Output
    mayAdapt?: boolean
  }
  respond(this, async () => {
    const context = sent ? undefined : blockContext(this)
    const output = context ? await pickBlock(this, context, content) : sent
    if (context ? context.build.options.adaptLoaders !== false : mayAdapt) {
      leaveTemplateUnchecked(this)
      await nameAsTypeScript(this)
    }
    if (output?.map && nextLoaderGarblesMaps(this)) return { ...output, map: undefined }
    return output ?? { code: content.toString(), diagnostics: [] }
  })
}
