import { pickBlock } from '../block-text.js'
import { blockContext, loaderItems, registerWith } from '../context.js'
import { isThreadLoader } from '../routing/loader-items.js'
import type { Context } from '../state.js'

/**
 * thread-loader runs the loaders after it in a worker, where options have been through JSON and the build's
 * state is out of reach. So the block is compiled here, and travels in the options of the step that picks it.
 */
export function sendToWorker(this: Context): void {
  if (!loaderItems(this).some(isThreadLoader)) return
  const done = this.async()
  this.addDependency(this.resourcePath)
  this.fs.readFile(this.resourcePath, (error, content) => {
    if (error) return done(error)
    const send = async (): Promise<void> => {
      const context = blockContext(this)!
      const output = await pickBlock(this, context, content as Buffer)
      registerWith(this, output)
      this.loaders.at(-1)!.options = {
        sent: { code: output.code, map: output.map, diagnostics: [] },
        mayAdapt: context.build.options.adaptLoaders !== false,
      }
    }
    send().then(() => done(), done)
  })
}
