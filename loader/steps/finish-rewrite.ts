import { compose, SourceFile, type SourceMap } from '../../shared/source/index.js'
import { readMap } from '../context.js'
import type { Context } from '../state.js'
import { rewrite } from './rewrite-script.js'

/**
 * esbuild-loader drops the map that it is given, so its own ends at the script without `$ref`. The rewrite may
 * have run in another thread, so it is made again here to lead that map on to what the user wrote.
 */
export default function finishRewriteLoader(
  this: Context,
  code: string,
  givenMap?: SourceMap | string,
): void {
  const map = readMap(givenMap)
  if (!map) return this.callback(null, code)
  const done = this.async()
  this.fs.readFile(this.resourcePath, (_, content) => {
    const source = new SourceFile(this.resourcePath, content ?? '')
    const own = map.sourcesContent?.includes(source.savedText) ? undefined : rewrite(this, source)
    const wasDropped = own?.map && map.sourcesContent?.includes(own.code)
    const finished = wasDropped ? compose(map, (_, text) => (text === own.code ? own.map : undefined)) : map
    done(null, code, finished as never)
  })
}
