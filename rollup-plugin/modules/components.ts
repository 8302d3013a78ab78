import type { PluginContext, SourceDescription } from 'rollup'
import { formatDiagnostic, hasErrors, type Output } from '../../shared/index.js'
import { hashText } from '../../shared/source/index.js'
import type { RollupState } from '../state.js'
import { forTypeChecker } from '../tools/typescript-plugins.js'
import { asJavaScript, NO_MAP } from './generated.js'
import { readBlockId } from './ids.js'
import { laterFailureOf, offerStyle } from './offered-style.js'
import { compilePart, linkerFor, type Part, partOf } from './parts.js'

/** Makes a component's main module. Its blocks are compiled now too, so that all errors come at once. */
export async function transformComponent(
  context: PluginContext,
  code: string,
  id: string,
  state: RollupState,
): Promise<SourceDescription> {
  const component = await state.load(context, id, code)
  const styles: (Part | undefined)[] = []
  for (const style of component.styles)
    if (style.isExternal || !style.attrs.src) styles[style.index] = await offerStyle(context, style, state)
  const parts = new Map<string, Part>()
  const checksTypes = Boolean(state.pluginNamed('rpt2'))
  const main = component.main(
    linkerFor(component, state.options, styles, parts, checksTypes ? 'js' : undefined),
  )

  const diagnostics = [...component.diagnostics]
  const add = (output: Output): void => {
    if (output.dependencies !== component.dependencies) state.watchList.add(context, output)
    diagnostics.push(...output.diagnostics)
  }
  for (const [partId, linked] of parts) {
    const part = await compilePart(linked)
    add(part.output!)
    state.parts.set(partId, checksTypes ? { ...part, output: forTypeChecker(context, part, state) } : part)
  }
  if (hasErrors(diagnostics)) {
    for (const part of styles) {
      const failure = part && (await laterFailureOf(context, part, state))
      if (failure) add(failure)
    }
    // The dev server's run never ends, and a read that failed may work for the next request.
    if (state.isDevServer) state.project.forgetFiles()
  }
  state.report(context, [...new Map(diagnostics.map((each) => [formatDiagnostic(each), each])).values()])
  return { ...asJavaScript(main), meta: { vue: { id: component.id } } }
}

export async function loadBlock(
  context: PluginContext,
  id: string,
  state: RollupState,
): Promise<SourceDescription | null> {
  const found = state.parts.get(id) ?? (await findPart(context, id, state))
  if (!found) return null
  const part = found.output ? found : await compileLate(context, id, found, state)
  const output = part.output!
  // A dev server keeps each module until a file of its own changes.
  if (state.isDevServer) for (const each of [part.block.owner, output]) state.watchList.add(context, each)
  if (part.isHidden) return { ...asJavaScript(''), meta: { vueStyle: { isVolatile: true } } }
  const meta = { vue: { block: part.block.type, stamp: stampOf(part, state) } }
  const description = { code: output.code, map: output.map ?? NO_MAP, meta }
  // Rolldown would treat a block as its id's ending says, even after a plugin has made JavaScript of it.
  const isScript = part.block.type === 'script' || part.block.type === 'template'
  return isScript ? description : { ...asJavaScript(output.code), ...description }
}

/** Rollup's cache compares a block's code. This covers the rest of what its module is made from. */
export function stampOf({ block, output }: Part, { options, hasSourceMaps }: RollupState): string {
  const ownText = block.type === 'style' || block.isExternal ? output?.map?.sourcesContent : []
  const others = ownText?.length ? hashText(ownText.join('\0')) : ''
  const config = [
    options.css,
    options.customBlocks,
    hasSourceMaps,
    block.type === 'style' && block.postcssConfig,
  ]
  return [block.owner.source.hash, others, config].join()
}

/** For a block that is imported directly, and so may be asked for before its component. */
async function findPart(context: PluginContext, id: string, state: RollupState): Promise<Part | undefined> {
  const { file, address, lang } = readBlockId(id)!
  const source = state.project.readIfThere(file)
  if (!source) return undefined
  context.addWatchFile(file)
  const component = await state.load(context, file, source.text)
  state.report(context, component.diagnostics)
  const part = partOf(component.block(address), state.options)
  return address.type === 'style' ? { ...part, lang } : part
}

/** Compiles a module that no main module announced. */
async function compileLate(
  context: PluginContext,
  id: string,
  found: Part,
  state: RollupState,
): Promise<Part> {
  const { block, lang } = found
  const part = await (block.type === 'style'
    ? offerStyle(context, block, state, lang === 'css')
    : compilePart(found))
  state.check(context, part.output!)
  state.parts.set(id, part)
  return part
}
