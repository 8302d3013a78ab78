import type { PluginContext, SourceDescription } from 'rollup'
import { PROJECT_SCRIPT, rewritesScripts, scriptFileModule, SourceFile } from '../../shared/index.js'
import { report } from '../errors/logs.js'
import type { RollupState } from '../state.js'
import { BLOCK_ID, splitId } from './ids.js'

/** Rewrites a script that is in a dialect. `usesMacros` picks those with `$ref`, if the user gave a pattern. */
export function transformScript(
  context: PluginContext,
  code: string,
  id: string,
  state: RollupState,
  usesMacros?: (file: string) => boolean,
): SourceDescription | null {
  if (!rewritesScripts(state.options) || id.includes('\0') || BLOCK_ID.test(id)) return null
  const { file } = splitId(id)
  const isPicked = usesMacros?.(file) && /\.[cm]?[jt]sx?$/.test(file)
  if (!isPicked && !PROJECT_SCRIPT.test(file)) return null
  const options = usesMacros ? { ...state.options, reactivityTransform: isPicked } : state.options
  const source = new SourceFile(file, code)
  const output = scriptFileModule(source, options, state.build.settings)
  report(context, output.diagnostics, state.root)
  return output.code === source.text ? null : { code: output.code, map: output.map }
}
