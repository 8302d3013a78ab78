import path from 'node:path'
import type { NormalizedOutputOptions, Plugin, PluginContext, RenderedChunk } from 'rollup'
import { withoutBlockQuery } from '../output/file-names.js'
import { sheetsInImportOrder } from './import-order.js'
import type { Sheet } from '../../shared/index.js'
import { type CssFile, hasAssetPattern, writeCssFile } from './write-file.js'

/** How Rollup marks the place of a hash that it has yet to work out. */
const PENDING_HASH = /!~\{[\w$]+\}~/

const IMPORTS: Partial<Record<string, (request: string) => string>> = {
  es: (request) => `import ${request};`,
  cjs: (request) => `require(${request});`,
}

/** What is known of an output as a whole. */
interface Layout {
  /** The modules that are in some chunk. */
  kept: Set<string>
  sheets: Map<string, Sheet>
  places: Map<string, number>
}

/** For `css: 'split'`: gives each chunk a CSS file, which it imports. One of these serves one build. */
export function splitCssPlugin(): Plugin {
  const layouts = new WeakMap<NormalizedOutputOptions, Layout>()
  return {
    name: 'vue:split-css',
    // Rollup 2 names its chunks before it renders them.
    augmentChunkHash(chunk) {
      if (chunk.moduleIds) return
      return JSON.stringify(sheetsOf(chunk, layoutOf(this), this).map(({ code }) => code))
    },
    renderChunk: {
      // Before a plugin turns the chunk into another format.
      order: 'pre',
      handler(code, chunk, output, meta) {
        if (!layouts.has(output)) layouts.set(output, layoutOf(this, meta?.chunks))
        const sheets = sheetsOf(chunk, layouts.get(output)!, this)
        if (sheets.length === 0) return null
        const toImport = IMPORTS[output.format] ?? this.error(cannotImport(output.format))
        const file = writeCssFile(this, output, sheets, cssFileOf(chunk, output))
        const request = path.posix.relative(path.posix.dirname(chunk.fileName), file)
        const statement = toImport(JSON.stringify(request.startsWith('../') ? request : `./${request}`))
        // Last, so that it follows the CSS of the chunks that this one imports, and no mapping moves.
        return { code: `${code}\n${statement}`, map: null }
      },
    },
  }
}

function cannotImport(format: string): string {
  return (
    `\`css: 'split'\` makes each chunk import its CSS, which the format "${format}" cannot do. ` +
    "Use the format 'es' or 'cjs', or build this output from a config of its own with `css: 'extract'` or `'inject'`."
  )
}

const modulesOf = (chunk: RenderedChunk): string[] => chunk.moduleIds ?? Object.keys(chunk.modules)

function layoutOf(context: PluginContext, chunks?: Record<string, RenderedChunk>): Layout {
  const kept = new Set(chunks ? Object.values(chunks).flatMap(modulesOf) : includedModules(context))
  const sheets = sheetsInImportOrder(context, kept, 'split')
  return { kept, sheets, places: new Map(Array.from(sheets.keys(), (id, place) => [id, place])) }
}

/** Rollup 2 shows a hook no chunk but its own. */
function includedModules(context: PluginContext): string[] {
  return [...context.getModuleIds()].filter((id) => {
    const { isIncluded, isEntry, dynamicImporters } = context.getModuleInfo(id)!
    return isIncluded || isEntry || dynamicImporters.some((each) => context.getModuleInfo(each)!.isIncluded)
  })
}

/** A module that left no code, as a style does, is in no chunk. It counts to each chunk that imports it. */
function sheetsOf(chunk: RenderedChunk, { kept, sheets, places }: Layout, context: PluginContext): Sheet[] {
  const reached = new Set(modulesOf(chunk).filter((id) => !sheets.has(id)))
  // An entry or a lazy module may itself be a style, or have left no code.
  const facade = chunk.facadeModuleId
  if (facade && (!kept.has(facade) || (sheets.has(facade) && (chunk.isEntry || chunk.isDynamicEntry))))
    reached.add(facade)
  for (const id of reached) {
    for (const imported of context.getModuleInfo(id)?.importedIds ?? [])
      if (sheets.has(imported) || !kept.has(imported)) reached.add(imported)
  }
  const own = [...reached].filter((id) => sheets.has(id))
  return own.sort((a, b) => places.get(a)! - places.get(b)!).map((id) => sheets.get(id)!)
}

/** Beside the chunk and named like it, unless the output has a pattern for assets. */
function cssFileOf({ name, fileName }: RenderedChunk, output: NormalizedOutputOptions): CssFile {
  const plainName = withoutBlockQuery(name)
  if (hasAssetPattern(output)) return { stem: plainName, followsPattern: true, needsHash: true }
  const hashAt = fileName.search(PENDING_HASH)
  if (hashAt < 0) return { stem: fileName.replace(/\.[^./]+$/, ''), followsPattern: false }
  const folder = fileName.slice(0, fileName.lastIndexOf('/', hashAt) + 1)
  return { stem: folder + path.posix.basename(plainName), followsPattern: false, needsHash: true }
}
