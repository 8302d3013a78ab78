import type { PluginContext, SourceDescription } from 'rollup'
import { blockAt, failedModule, hasErrors, hashText, mainModule, SetupError } from '../../shared/index.js'
import { report } from '../errors/logs.js'
import { resolverOf, type RollupState } from '../state.js'
import { forTypeChecker } from '../tools/typescript-plugins.js'
import { asJavaScript, NO_MAP } from './generated.js'
import { readBlockId } from './ids.js'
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
  const diagnostics = [...loaded.component.diagnostics]
  const parts = new Map<string, Part>()
  const checksTypes = state.plugins.includes('rpt2')
  const linker = linkerFor(loaded, build, parts, checksTypes ? 'js' : undefined)
  const main = hasErrors(diagnostics) ? failedModule(loaded, linker, '') : mainModule(loaded, build, linker)

  for (const [partId, part] of parts) {
    const output = await compilePart(part, build, resolverOf(context))
    if (output.dependencies !== loaded.dependencies) state.watchList.add(context, output)
    diagnostics.push(...output.diagnostics)
    state.parts.set(partId, {
      ...part,
      output: checksTypes ? forTypeChecker(context, output, part, state) : output,
    })
  }
  await state.reportAll(context, diagnostics, loaded)
  return { ...asJavaScript(main), meta: { vue: { id: loaded.component.id } } }
}

export async function loadBlock(
  context: PluginContext,
  id: string,
  state: RollupState,
): Promise<SourceDescription | null> {
  const part = state.parts.get(id) ?? (await findPart(context, id, state))
  if (!part) return null
  const output = part.output ?? (await state.prepare(context, id, part))
  // A dev server keeps each module until a file of its own changes.
  if (state.isDevServer) for (const each of [part.loaded, output]) state.watchList.add(context, each)
  const isHidden =
    part.address.type === 'style' &&
    !part.isClassNames &&
    part.loaded.component.isCustomElement &&
    state.hasCssPlugin
  if (isHidden) return { code: '', map: NO_MAP, meta: { vueStyle: { isVolatile: true } } }
  const meta = { vue: { block: part.address.type, stamp: stampOf({ ...part, output }, state) } }
  const description = { code: output.code, map: output.map ?? NO_MAP, meta }
  // Rolldown would treat a block as its id's ending says, even after a plugin has made JavaScript of it.
  const isScript = part.address.type === 'script' || part.address.type === 'template'
  return isScript ? description : { ...asJavaScript(output.code), ...description }
}

/** Rollup's cache compares a block's code. This covers the rest of what its module is made from. */
export function stampOf({ loaded, address, output }: Part, { options, hasSourceMaps }: RollupState): string {
  const ownText =
    address.type === 'style' || blockAt(loaded.component, address)?.src ? output?.map?.sourcesContent : []
  const others = ownText?.length ? hashText(ownText.join('\0')) : ''
  return [loaded.source.hash, others, options.css, hasSourceMaps].join()
}

/** For a block that is imported directly, and so may be asked for before its component. */
async function findPart(context: PluginContext, id: string, state: RollupState): Promise<Part | undefined> {
  const { file, address, lang } = readBlockId(id)!
  const source = state.workspace.snapshot.read(file)
  if (!source) return undefined
  context.addWatchFile(file)
  const loaded = await state.load(context, file, source.text)
  state.watchList.add(context, loaded)
  report(context, loaded.component.diagnostics, state.root)
  if (!blockAt(loaded.component, address)) {
    throw new SetupError(`${file} has no ${address.type} module at index ${address.index}.`)
  }
  const part = partAt(address, loaded, state.build)
  return address.type === 'style' && lang === 'css' ? { ...part, lang } : part
}
