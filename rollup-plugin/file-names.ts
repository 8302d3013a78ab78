import type { OutputOptions, PreRenderedChunk } from 'rollup'
import { readBlockId } from './ids.js'

/**
 * With `preserveModules`, Rollup names all the modules of a component alike and then numbers them, in an order
 * that changes with the graph. This names each block's file for what it holds: `App.vue.script.js`.
 */
export function nameBlockFiles(output: OutputOptions): OutputOptions {
  if (!output.preserveModules) return output
  const given = output.entryFileNames ?? '[name].js'
  const entryFileNames = (chunk: PreRenderedChunk): string => {
    const block = readBlockId(chunk.facadeModuleId ?? chunk.moduleIds[0] ?? '')
    if (!block) return typeof given === 'string' ? given : given(chunk)
    const { type, index } = block.address
    const kind = block.has('classes') ? 'classes' : type
    const id = block.has('src') ? /&id=(\w+)/.exec(chunk.facadeModuleId ?? '')?.[1] : undefined
    const suffix = `.${kind}${type === 'style' || type === 'custom' ? index : ''}${id ? `-${id}` : ''}`
    const name = chunk.name.replace(/[?_]vue[&_]type[=_].*$/, '')
    const pattern = typeof given === 'string' ? given : given({ ...chunk, name: name + suffix })
    // Rolldown's `[name]` has the query in it.
    return pattern.replace('[name]', () => name + suffix)
  }
  return { ...output, entryFileNames }
}
