import type { PluginContext, SourceDescription } from 'rollup'
import {
  blockAt,
  failedModule,
  hasErrors,
  hashText,
  headline,
  mainModule,
  type Output,
  SetupError,
} from '../../shared/index.js'
import { report } from '../errors/logs.js'
import type { RollupState } from '../state.js'
import { forTypeChecker } from '../tools/typescript-plugins.js'
import { asJavaScript, NO_MAP } from './generated.js'
import { readBlockId } from './ids.js'
import { laterFailureOf, offerStyle } from './offered-style.js'
import { compilePart, linkerFor, type Part, partAt } from './parts.js'

/** Makes a component's main module. Its blocks are compiled now too, so that all errors come at once. */
export async function transformComponent(
  context: PluginContext,
  code: string,
  id: string,
  state: RollupState,
): Promise<SourceDescription> {
  const { build } = state
  const loaded = await state.load(context, id, code)
  state.watchList.add(context, loaded)
  const { component } = loaded
  const styles: (Part | undefined)[] = []
  for (const [index, { src, attrs }] of component.styles.entries())
    if (src || !attrs.src) styles[index] = await offerStyle(context, { type: 'style', index }, loaded, state)
  const parts = new Map<string, Part>()
  const checksTypes = Boolean(state.pluginNamed('rpt2'))
  const linker = linkerFor(loaded, build, styles, parts, checksTypes ? 'js' : undefined)
  const main = hasErrors(component.diagnostics)
    ? failedModule(loaded, linker, '')
    : mainModule(loaded, build, linker)

  const diagnostics = [...component.diagnostics]
  const add = (output: Output): void => {
    if (output.dependencies !== loaded.dependencies) state.watchList.add(context, output)
    diagnostics.push(...output.diagnostics)
  }
  for (const [partId, linked] of parts) {
    const part = await compilePart(linked, build)
    add(part.output!)
    state.parts.set(
      partId,
      checksTypes ? { ...part, output: forTypeChecker(context, part.output!, part, state) } : part,
    )
  }
  if (hasErrors(diagnostics)) {
    for (const part of styles) {
      const failure = part && (await laterFailureOf(context, part, state))
      if (failure) add(failure)
    }
    // The dev server's run never ends, and a read that failed may work for the next request.
    if (state.isDevServer) state.workspace.forgetFiles()
  }
  report(context, [...new Map(diagnostics.map((each) => [headline(each), each])).values()], state.root)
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
  if (state.isDevServer) for (const each of [part.loaded, output]) state.watchList.add(context, each)
  if (part.isHidden) return { ...asJavaScript(''), meta: { vueStyle: { isVolatile: true } } }
  const meta = { vue: { block: part.address.type, stamp: stampOf(part, state) } }
  const description = { code: output.code, map: output.map ?? NO_MAP, meta }
  // Rolldown would treat a block as its id's ending says, even after a plugin has made JavaScript of it.
  const isScript = part.address.type === 'script' || part.address.type === 'template'
  return isScript ? description : { ...asJavaScript(output.code), ...description }
}

/** Rollup's cache compares a block's code. This covers the rest of what its module is made from. */
export function stampOf(
  { loaded, address, output, style }: Part,
  { options, hasSourceMaps }: RollupState,
): string {
  const ownText =
    address.type === 'style' || blockAt(loaded.component, address)?.src ? output?.map?.sourcesContent : []
  const others = ownText?.length ? hashText(ownText.join('\0')) : ''
  return [
    loaded.source.hash,
    others,
    options.css,
    hasSourceMaps,
    style?.postcssConfig,
    options.customBlocks,
  ].join()
}

/** For a block that is imported directly, and so may be asked for before its component. */
async function findPart(context: PluginContext, id: string, state: RollupState): Promise<Part | undefined> {
  const { file, address, lang } = readBlockId(id)!
  const source = state.workspace.snapshot.readIfThere(file)
  if (!source) return undefined
  context.addWatchFile(file)
  const loaded = await state.load(context, file, source.text)
  state.watchList.add(context, loaded)
  report(context, loaded.component.diagnostics, state.root)
  if (!blockAt(loaded.component, address)) {
    throw new SetupError(`${file} has no ${address.type} module at index ${address.index}.`)
  }
  const part = partAt(address, loaded, state.build)
  return address.type === 'style' ? { ...part, lang } : part
}

/** Compiles a module that no main module announced. */
async function compileLate(
  context: PluginContext,
  id: string,
  found: Part,
  state: RollupState,
): Promise<Part> {
  const { address, loaded, lang } = found
  const part =
    address.type === 'style'
      ? await offerStyle(context, address, loaded, state, lang === 'css')
      : await compilePart(found, state.build)
  state.check(context, part.output!)
  state.parts.set(id, part)
  return part
}
