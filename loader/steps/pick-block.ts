import type { Output } from '../../shared/build.js'
import { blockContext, respond } from '../context.js'
import { pickBlock } from '../blocks.js'
import type { Context } from '../session.js'

export const raw = true

/** The first step of every block's module: from the file to the block. */
export default function pickBlockLoader(this: Context, content: Buffer): void {
  // In thread-loader's worker, the block was compiled before it was sent here.
  const { sent } = Object(this.loaders[this.loaderIndex].options) as { sent?: Output }
  respond(this, async () => {
    if (sent) return sent
    const context = blockContext(this)
    return context ? pickBlock(this, context, content) : { code: content.toString(), diagnostics: [] }
  })
}
