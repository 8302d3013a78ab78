import { compose, type SourceMap } from '../../shared/source/index.js'
import { blockContext, readMap, registerWith } from '../context.js'
import type { Context } from '../state.js'

export { sendToWorker as pitch } from '../tools/thread-loader.js'

/**
 * The last step of a script or template. Some loaders (esbuild-loader) drop the map that they are given, so
 * theirs ends at the compiled block, and others (ts-loader) rename its source. This leads both to the file.
 */
export default function finishScriptLoader(this: Context, code: string, givenMap?: SourceMap | string): void {
  const map = readMap(givenMap)
  const context = blockContext(this)
  const compiled = context?.state.handedOver.get(context.key)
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
