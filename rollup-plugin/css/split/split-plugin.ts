import path from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { NormalizedOutputOptions, Plugin, PluginContext, RenderedChunk, SourceMapInput } from 'rollup'
import { say, SetupError } from '../../../shared/index.js'
import { withForwardSlashes } from '../../../shared/source/index.js'
import { cssNameOf } from '../file-name.js'
import { modulesOf, stylesInImportOrder } from '../import-order.js'
import { type CssFile, hasAssetPattern, writeCssFile } from '../write-file.js'
import { type Chunk, chunkGraph } from './chunk-graph.js'
import { groupSheets } from './group-sheets.js'
import { holdExports, parse, rangeOf, variableExports } from './hold-exports.js'
import { LoadOrder } from './load-order.js'

/** How Rollup marks the place of a hash that it has yet to work out. */
const PENDING_HASH = /!~\{[\w$]+\}~/

const IMPORTS: Partial<Record<string, (request: string) => string>> = {
  es: (request) => `import ${request};`,
  cjs: (request) => `require(${request});`,
}

/** What is known of an output as a whole. */
interface Layout {
  chunks: Map<string, Chunk>
  /** The paths of the CSS files, in the order of `css: 'extract'`. */
  files: string[]
  order: LoadOrder
  themed: Set<Chunk>
}

/** For `css: 'split'`: writes each sheet to one file, which the chunks that need it import. One of these serves one build. */
export function splitCssPlugin(): Plugin {
  const layouts = new WeakMap<NormalizedOutputOptions, Layout>()
  const rendered = new WeakMap<NormalizedOutputOptions, RenderedChunk[]>()
  let allCss: string | undefined

  /** Rollup 2 shows a hook no chunk but its own, and starts the hooks of all chunks together. */
  async function gather(chunk: RenderedChunk, output: NormalizedOutputOptions): Promise<RenderedChunk[]> {
    if (!rendered.has(output)) rendered.set(output, [])
    rendered.get(output)!.push(chunk)
    await setImmediate()
    return rendered.get(output)!
  }

  return {
    name: 'vue:split-css',
    // Rollup 2 names its chunks before it renders them, when any style may yet turn out to be this chunk's.
    augmentChunkHash(chunk) {
      if (chunk.moduleIds) return
      return (allCss ??= JSON.stringify(
        [...stylesInImportOrder(this, new Set(this.getModuleIds()), 'split').sheets.keys()].map(
          ({ code }) => code,
        ),
      ))
    },
    renderStart: () => void (allCss = undefined),
    renderChunk: {
      // The imports are added before another plugin turns the chunk into another format.
      order: 'pre',
      async handler(code, info, output, meta) {
        const gathered = meta ? undefined : await gather(info, output)
        if (!layouts.has(output))
          layouts.set(output, writeFiles(this, gathered ?? Object.values(meta.chunks), output))
        return addImports(this, code, info.fileName, layouts.get(output)!, output)
      },
    },
  }
}

function writeFiles(context: PluginContext, infos: RenderedChunk[], output: NormalizedOutputOptions): Layout {
  const chunks = chunkGraph(infos)
  const styles = stylesInImportOrder(context, new Set(infos.flatMap(modulesOf)), 'split')
  const { groups, themed } = groupSheets(styles, [...chunks.values()])
  if (groups.length > 0 && !IMPORTS[output.format])
    throw new SetupError(say.outputConflict.format(output.format))
  const counts = new Map<Chunk | string, number>()
  const count = (key: Chunk | string): number => counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!
  const files = groups.map(({ sheets, users: [user, ...others] }) => {
    const sources = sheets.map((sheet) => styles.sheets.get(sheet)!)
    const file = others.length > 0 ? sharedFileOf(sources[0], output) : cssFileOf(user.info, output)
    const part = others.length > 0 ? 1 : count(user)
    // Files that are named by their content would become one, with only the first one's place in the order.
    const copy = file.needsHash ? count(sheets.map(({ code }) => code).join('\n')) : 1
    const mark = copy > 1 ? [{ code: `/* ${copy} */`, remoteImports: [], assets: [] }] : []
    return writeCssFile(context, output, [...sheets, ...mark], sources, {
      ...file,
      stem: file.stem + (part > 1 ? `.part${part}` : ''),
    })
  })
  return { chunks, files, themed, order: new LoadOrder(groups, [...chunks.values()]) }
}

async function addImports(
  context: PluginContext,
  code: string,
  fileName: string,
  { chunks, files, order, themed }: Layout,
  output: NormalizedOutputOptions,
): Promise<{ code: string; map: SourceMapInput } | null> {
  const chunk = chunks.get(fileName)!
  const requestFor = (file: string): string => {
    const request = path.posix.relative(
      path.posix.dirname(withForwardSlashes(fileName)),
      withForwardSlashes(file),
    )
    return request.startsWith('../') ? request : `./${request}`
  }
  const statements = (list: number[]): string =>
    list.map((file) => IMPORTS[output.format]!(JSON.stringify(requestFor(files[file])))).join('\n')
  // Rolldown does not list a chunk's imports in the order of its code.
  const imports = chunk.imports
    .map((imported) => ({ imported, request: requestFor(imported.info.fileName) }))
    .map((each) => ({
      ...each,
      at: code.search(new RegExp(`["'\`]${each.request.replace(/\W/g, '\\$&')}["'\`]`)),
    }))
    .sort((a, b) => a.at - b.at)
  const lists = order.importsOf(
    chunk,
    imports.map(({ imported }) => imported),
  )
  const last = statements(lists.pop()!)
  const mustHold = output.format === 'es' && chunk.info.isEntry && themed.has(chunk) && imports.length > 0
  // At the end, an import moves no mapping.
  if (!mustHold && lists.flat().length === 0) return last ? { code: `${code}\n${last}`, map: null } : null

  const { MagicString } = require('@vue/compiler-sfc') as typeof import('@vue/compiler-sfc')
  const edit = new MagicString(code)
  const program = parse(context, code)
  const ranges = program.body.filter((node) => !('directive' in node && node.directive)).map(rangeOf)
  lists.forEach((list, index) => {
    if (list.length > 0)
      edit.appendLeft(ranges.find(({ end }) => end > imports[index].at)!.start, `${statements(list)}\n`)
  })
  if (mustHold) {
    const variables = await variableExports(context, chunk.info.facadeModuleId ?? '')
    // In a circle, the constant could be read before its value is there.
    const requests = new Set(
      imports.filter(({ imported }) => !imported.loads.has(chunk)).map(({ request }) => request),
    )
    holdExports(program, edit, (name, request) => requests.has(request) && !variables.includes(name))
  }
  if (last) edit.append(`\n${last}`)
  return {
    code: edit.toString(),
    map: output.sourcemap ? edit.generateMap({ hires: true }).toString() : null,
  }
}

/** For sheets that several chunks need: named after the source of the first. */
function sharedFileOf(source: string, output: NormalizedOutputOptions): CssFile {
  const stem = path.parse(source).name.replace(/[^\w.-]/g, '_')
  return { stem, followsPattern: hasAssetPattern(output), needsHash: true }
}

/** Beside the chunk and named like it, unless the output has a pattern for assets. */
function cssFileOf(chunk: RenderedChunk, output: NormalizedOutputOptions): CssFile {
  const name = cssNameOf(chunk, output)
  const fileName = withForwardSlashes(chunk.fileName)
  if (hasAssetPattern(output)) return { stem: name, followsPattern: true, needsHash: true }
  const hashAt = fileName.search(PENDING_HASH)
  if (hashAt < 0) return { stem: fileName.replace(/\.[^./]+$/, ''), followsPattern: false }
  const folder = fileName.slice(0, fileName.lastIndexOf('/', hashAt) + 1)
  return { stem: folder + path.posix.basename(name), followsPattern: false, needsHash: true }
}
