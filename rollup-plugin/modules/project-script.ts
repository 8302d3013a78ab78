import type { PluginContext, SourceDescription } from 'rollup'
import { PROJECT_SCRIPT, rewritesScripts } from '../../shared/index.js'
import { SourceFile } from '../../shared/source/index.js'
import type { RollupState } from '../state.js'
import { BLOCK_ID, splitId } from './ids.js'

/** Rewrites a script that is in a dialect. `usesMacros` picks those with `$ref`, if the user gave a pattern. */
export function transformScript(
  context: PluginContext,
  code: string,
  id: string,
  state: RollupState,
  usesMacros?: (file: string) => boolean,
): Partial<SourceDescription> | null {
  if (!rewritesScripts(state.options) || id.includes('\0') || BLOCK_ID.test(id)) return null
  const { file } = splitId(id)
  const hasMacros = usesMacros && usesMacros(file) && /\.[cm]?[jt]sx?$/.test(file)
  if (!hasMacros && !PROJECT_SCRIPT.test(file)) return null
  const source = new SourceFile(file, code)
  const output = state.check(context, state.build.file('script', source, { hasMacros }))
  // Rollup's cache keeps no messages.
  const meta = { vueHasMessages: output.diagnostics.length > 0 }
  if (output.code === source.text) return meta.vueHasMessages ? { meta } : null
  return { code: output.code, map: output.map, meta }
}
