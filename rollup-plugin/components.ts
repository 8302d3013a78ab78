import type { PluginContext, SourceDescription } from 'rollup'
import { blockAt } from '../shared/component.js'
import { hasErrors, SetupError } from '../shared/diagnostics.js'
import { failedModule, mainModule } from '../shared/main-module.js'
import { hashText } from '../shared/source-file.js'
import { compilePart, linkerFor, type Part, partAt } from './block-modules.js'
import { asJavaScript, NO_MAP } from './generated.js'
import { readBlockId } from './ids.js'
import { report } from './report.js'
import type { Session } from './session.js'
import { forTypeChecker } from './typescript.js'

/** Makes a component's main module. Its blocks are compiled now too, so that all errors come at once. */
export async function transformComponent(
  context: PluginContext,
  code: string,
  id: string,
  session: Session,
): Promise<SourceDescription> {
  const { build } = session
  const loaded = await session.load(context, id, code)
  session.watchList.add(context, loaded)
  const diagnostics = [...build.diagnose(loaded)]
  const parts = new Map<string, Part>()
  const linker = linkerFor(loaded, build, parts)
  const main = hasErrors(diagnostics) ? failedModule(loaded, linker, '') : mainModule(loaded, build, linker)

  for (const [partId, part] of parts) {
    const output = await compilePart(part, build)
    if (output.dependencies !== loaded.dependencies) session.watchList.add(context, output)
    diagnostics.push(...output.diagnostics)
    session.parts.set(partId, {
      ...part,
      output: session.plugins.includes('rpt2') ? forTypeChecker(output, part, build) : output,
    })
  }
  await session.reportAll(context, diagnostics, loaded)
  return { ...asJavaScript(main), meta: { vue: { id: loaded.component.id } } }
}

export async function loadBlock(
  context: PluginContext,
  id: string,
  session: Session,
): Promise<SourceDescription | null> {
  const part = session.parts.get(id) ?? (await findPart(context, id, session))
  if (!part) return null
  const output = part.output ?? (await session.prepare(context, id, part))
  const isHidden =
    part.address.type === 'style' &&
    !part.isClassNames &&
    part.loaded.component.isCustomElement &&
    session.hasCssPlugin
  if (isHidden) return { code: '', map: NO_MAP, meta: { vueStyle: { isVolatile: true } } }
  const meta = { vue: { block: part.address.type, stamp: stampOf({ ...part, output }, session) } }
  const description = { code: output.code, map: output.map ?? NO_MAP, meta }
  // Rolldown would treat a block as its id's ending says, even after a plugin has made JavaScript of it.
  const isScript = part.address.type === 'script' || part.address.type === 'template'
  return isScript ? description : { ...asJavaScript(output.code), ...description }
}

/** Rollup's cache compares a block's code. This covers the rest of what its module is made from. */
export function stampOf({ loaded, address, output }: Part, { options, hasSourceMaps }: Session): string {
  const ownText =
    address.type === 'style' || blockAt(loaded.component, address)?.src ? output?.map?.sourcesContent : []
  const others = ownText?.length ? hashText(ownText.join('\0')) : ''
  return [loaded.source.hash, others, options.css, hasSourceMaps].join()
}

/** For a block that is imported directly, and so may be asked for before its component. */
async function findPart(context: PluginContext, id: string, session: Session): Promise<Part | undefined> {
  const { file, address, lang } = readBlockId(id)!
  const source = session.workspace.disk.read(file)
  if (!source) return undefined
  context.addWatchFile(file)
  const loaded = await session.load(context, file, source.text)
  session.watchList.add(context, loaded)
  report(context, session.build.diagnose(loaded), session.root)
  if (!blockAt(loaded.component, address)) {
    throw new SetupError(`${file} has no ${address.type} module at index ${address.index}.`)
  }
  const part = partAt(address, loaded, session.build)
  return address.type === 'style' && lang === 'css' ? { ...part, lang } : part
}
