import path from 'node:path'
import type { OutputOptions, PreRenderedChunk } from 'rollup'
import { readBlockId } from '../modules/ids.js'

/** A bundler names a chunk after one of its modules, which may be a block. */
export function withoutBlockQuery(name: string): string {
  return name.replace(/(\.\w+)?[?_]vue[&_]type[=_].*$/, '')
}

/** Keeps the queries of blocks out of the names of files. */
export function nameBlockFiles(output: OutputOptions): OutputOptions {
  if (output.preserveModules) return { ...output, entryFileNames: moduleFileNames(output) }
  const given = output.chunkFileNames ?? '[name]-[hash].js'
  const chunkFileNames = (chunk: PreRenderedChunk): string => {
    const name = withoutBlockQuery(chunk.name)
    const pattern =
      typeof given === 'string' ? given : given(name === chunk.name ? chunk : { ...chunk, name })
    return name === chunk.name ? pattern : pattern.replaceAll('[name]', () => name)
  }
  return { ...output, chunkFileNames }
}

/**
 * With `preserveModules`, Rollup names all the modules of a component alike and then numbers them, in an order
 * that changes with the graph. This names each block's file for what it holds: `App.vue.script.js`.
 */
function moduleFileNames({ entryFileNames: given }: OutputOptions): (chunk: PreRenderedChunk) => string {
  return (chunk) => {
    const id = chunk.facadeModuleId ?? chunk.moduleIds?.[0] ?? ''
    const block = readBlockId(id)
    const patternFor = (each: PreRenderedChunk): string =>
      typeof given === 'function' ? given(each) : (given ?? defaultPattern(chunk, block ? '' : id))
    if (!block) return patternFor(chunk)
    const { type, index } = block.address
    const kind = block.has('classes') ? 'classes' : type
    const scope = block.has('src') ? /&id=(\w+)/.exec(id)?.[1] : undefined
    const suffix = `.${kind}${type === 'style' || type === 'custom' ? index : ''}${scope ? `-${scope}` : ''}`
    // Rolldown's `[name]` has the query in it.
    const name = chunk.name.replace(/[?_]vue[&_]type[=_].*$/, '') + suffix
    return patternFor({ ...chunk, name }).replace('[name]', () => name)
  }
}

/** Rollup 2, whose chunks have no `moduleIds`, leaves every extension out of `[name]`. */
function defaultPattern(chunk: PreRenderedChunk, id: string): string {
  const keepsExtension = !chunk.moduleIds && !/^(\.[jt]sx?|)$/.test(path.extname(id))
  return keepsExtension ? '[name][extname].js' : '[name].js'
}
