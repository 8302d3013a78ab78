import type { RollupError } from 'rollup'
import {
  blockAt,
  type Diagnostic,
  errorAt,
  messageOf,
  placeMissingImport,
  placeSyntaxError,
  readSyntaxError,
  Report,
  SourceFile,
  sourceOf,
} from '../../shared/index.js'
import type { Part } from '../modules/parts.js'
import type { RollupState } from '../state.js'
import { toLog } from './logs.js'

const SCRIPT_ADVICE: Record<string, string> = {
  ts: 'rollup-plugin-esbuild or @rollup/plugin-typescript',
  tsx: 'rollup-plugin-esbuild, or @rollup/plugin-babel with @vue/babel-plugin-jsx',
  jsx: '@rollup/plugin-babel with @vue/babel-plugin-jsx',
}

export function explainMissingPlugin(lang: string, state: RollupState): string {
  const advice = Object.hasOwn(SCRIPT_ADVICE, lang) ? SCRIPT_ADVICE[lang] : `a plugin for ${lang} files`
  return state.pluginNamed('babel')
    ? `@rollup/plugin-babel did not take <script lang="${lang}">. Add '.${lang}' to its \`extensions\`. ` +
        "Before its version 7, add '.vue' instead, and /type=style/ to its `exclude`."
    : `No plugin handles <script lang="${lang}">. Add ${advice} to the Rollup config.`
}

/** Moves Rollup's own error about a block to its place in the component. Rollup throws the same object afterwards. */
export async function placeBundlerError(error: RollupError, state: RollupState): Promise<void> {
  const part = state.parts.get(error.id ?? '')
  const placed = part && (await place(error, part, state))
  if (placed)
    Object.assign(error, toLog(placed, state.root), {
      stack: '',
      cause: undefined,
      pos: undefined,
      errors: undefined,
    })
}

async function place(error: RollupError, part: Part, state: RollupState): Promise<Diagnostic | undefined> {
  const { address, loaded, lang, output } = part
  if (error.code === 'UNRESOLVED_IMPORT' && error.exporter)
    return placeMissingImport(
      error.exporter,
      sourceOf(blockAt(loaded.component, address)!, loaded, state.build),
      state.root,
    )
  if (address.type === 'custom' && error.plugin && !error.plugin.startsWith('vue')) {
    const { name, start } = loaded.component.customBlocks[address.index]
    const advice = `Correct this <${name}>, or leave it out with the option \`customBlocks: ['!${name}']\`.`
    return errorAt(`${error.message}\n${advice}`, loaded.source, start, state.root)
  }
  if (!output || (address.type !== 'script' && address.type !== 'template')) return undefined
  const isRollups = error.code === 'PARSE_ERROR'
  if (lang !== 'js') {
    const report = new Report(state.root)
    if (isRollups)
      report.error(explainMissingPlugin(lang, state), loaded.source, loaded.component.script!.start)
    return report.diagnostics[0]
  }
  const fault = isRollups
    ? { reason: messageOf(error.cause), position: new SourceFile('', output.code).positionAt(error.pos ?? 0) }
    : readSyntaxError(error)
  return fault && placeSyntaxError(fault, address.type, loaded, state.build)
}
