import type { SourceDescription, TransformPluginContext } from 'rollup'
import { say } from '../../shared/index.js'
import type { RollupState } from '../state.js'
import { asJavaScript } from './generated.js'
import { isNamedInOptions, type Part } from './parts.js'
import { defaultExportOf, parse } from './programs.js'

/** Leaves out a custom block that no plugin took. `code` is what the plugins made of it. */
export function finishCustomBlock(
  context: TransformPluginContext,
  code: string,
  part: Part,
  state: RollupState,
): Partial<SourceDescription> | null {
  if (!isBuilt(context, code, part, state)) return asJavaScript('export default undefined')
  if (part.failure) state.check(context, part.failure)
  const program = parse(context, code)
  if (!program && code === part.output!.code)
    state.report(context, [part.block.error(say.customBlockError.notJavaScript())])
  return !program || defaultExportOf(program)
    ? null
    : { code: `${code}\nexport default undefined`, map: null }
}

/** A change alone proves nothing, since some plugins edit every module. Taking a block makes it what it was not. */
function isBuilt(
  context: TransformPluginContext,
  code: string,
  part: Part,
  { options }: RollupState,
): boolean {
  const written = part.output!.code
  const isCode = /^[jt]sx?$/.test(part.lang)
  const isAskedFor = isCode ? Boolean(options.customBlocks) : isNamedInOptions(part.block, options)
  const program = parse(context, code)
  const exported = defaultExportOf(program)
  if (code === written) return isAskedFor && (program ? Boolean(exported) : part.lang === 'js')
  // The bundler names the mistake in what a plugin has generated.
  if (!program) return code.includes('export default') && !written.includes('export default')
  if (isCode) return isAskedFor || exported === 'function'
  const before = parse(context, written)
  if (!exported) return !before
  // Only a function does anything to the component.
  return isAskedFor || (exported !== 'data' && exported !== defaultExportOf(before))
}
