import { compose, type SourceMap } from '../../shared/source-maps.js'
import { pickBlock } from '../blocks.js'
import { blockContext, loaderItems, readMap, registerWith } from '../context.js'
import { isThreadLoader } from '../loader-items.js'
import type { Context } from '../session.js'

/**
 * thread-loader runs the loaders after it in a worker, where options have been through JSON and the build's
 * state is out of reach. So the block is compiled here, and travels in the options of the step that picks it.
 */
export function pitch(this: Context): void {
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

/**
 * The last step of a script or template. Some loaders (esbuild-loader) drop the map that they are given, so
 * theirs ends at the compiled block, and others (ts-loader) rename its source. This leads both to the file.
 */
export default function finishScriptLoader(this: Context, code: string, givenMap?: SourceMap | string): void {
  const map = readMap(givenMap)
  const context = blockContext(this)
  const compiled = context?.session.handedOver.get(context.key)
  // ts-loader clears a module's dependencies, and the script has its imported types among them.
  if (compiled) registerWith(this, { ...compiled, diagnostics: [] })
  const own = compiled?.map
  if (!map || !own)
    return this.callback(null, code, (map ?? (code === compiled?.code ? own : undefined)) as never)

  const finished = map.sourcesContent?.includes(compiled.code)
    ? compose(map, (_, content) => (content === compiled.code ? own : undefined))
    : map.sources.length === 1
      ? { ...map, sourceRoot: undefined, sources: own.sources, sourcesContent: own.sourcesContent }
      : map
  this.callback(null, code, finished as never)
}
