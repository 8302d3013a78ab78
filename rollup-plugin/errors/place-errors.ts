import type { RollupError } from 'rollup'
import { asPluginLog, type Diagnostic, errorAt, explain, readSyntaxError, say } from '../../shared/index.js'
import { SourceFile } from '../../shared/source/index.js'
import type { Part } from '../modules/parts.js'
import type { RollupState } from '../state.js'

const SCRIPT_ADVICE: Record<string, string> = {
  ts: 'rollup-plugin-esbuild or @rollup/plugin-typescript',
  tsx: 'rollup-plugin-esbuild, or @rollup/plugin-babel with @vue/babel-plugin-jsx',
  jsx: '@rollup/plugin-babel with @vue/babel-plugin-jsx',
}

/** A template is in TypeScript because its script is, so the error for either is at the script. */
export function missingScriptPlugin({ block: { owner }, lang }: Part, state: RollupState): Diagnostic {
  const advice = Object.hasOwn(SCRIPT_ADVICE, lang) ? SCRIPT_ADVICE[lang] : `a plugin for ${lang} files`
  const message = state.pluginNamed('babel')
    ? say.unhandledLanguage.skippedByBabel(lang)
    : say.unhandledLanguage.noScriptPlugin(lang, advice)
  return errorAt(message, owner.source, owner.script!.start, state.root)
}

/** Moves Rollup's own error about a block to its place in the component. Rollup throws the same object afterwards. */
export async function placeBundlerError(error: RollupError, state: RollupState): Promise<void> {
  const part = state.parts.get(error.id ?? '')
  const placed = part && (await place(error, part, state))
  const outdated = { stack: '', cause: undefined, pos: undefined, errors: undefined }
  if (placed) Object.assign(error, asPluginLog(placed, state.root), { code: error.code }, outdated)
}

async function place(error: RollupError, part: Part, state: RollupState): Promise<Diagnostic | undefined> {
  const { block, lang, output } = part
  if (error.code === 'UNRESOLVED_IMPORT' && error.exporter)
    return state.project.placeMissingImport(error.exporter, block.source)
  if (block.type === 'custom' && error.plugin && !error.plugin.startsWith('vue'))
    return block.error(say.customBlockError.fromPlugin(error.message, block.name))
  if (!output || (block.type !== 'script' && block.type !== 'template')) return undefined
  const isRollups = error.code === 'PARSE_ERROR'
  if (lang !== 'js') return isRollups ? missingScriptPlugin(part, state) : undefined
  const fault = isRollups
    ? {
        reason: explain(error.cause).message,
        position: new SourceFile('', output.code).positionAt(error.pos ?? 0),
      }
    : readSyntaxError(error)
  return fault && block.placeSyntaxError(fault)
}
