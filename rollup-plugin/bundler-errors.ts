import type { RollupError } from 'rollup'
import { sourceOf } from '../shared/block-modules.js'
import { placeMissingImport, placeSyntaxError, readSyntaxError } from '../shared/bundler-errors.js'
import { blockAt } from '../shared/component.js'
import { type Diagnostic, messageOf, Report } from '../shared/diagnostics.js'
import { SourceFile } from '../shared/source-file.js'
import type { Part } from './block-modules.js'
import { toLog } from './report.js'
import type { Session } from './session.js'

const SCRIPT_ADVICE: Record<string, string> = {
  ts: 'rollup-plugin-esbuild or @rollup/plugin-typescript',
  tsx: 'rollup-plugin-esbuild, or @rollup/plugin-babel with @vue/babel-plugin-jsx',
  jsx: '@rollup/plugin-babel with @vue/babel-plugin-jsx',
}

export function explainMissingPlugin(lang: string, { plugins }: Session): string {
  const advice = Object.hasOwn(SCRIPT_ADVICE, lang) ? SCRIPT_ADVICE[lang] : `a plugin for ${lang} files`
  return plugins.includes('babel')
    ? `@rollup/plugin-babel did not take <script lang="${lang}">. Add '.${lang}' to its \`extensions\`. ` +
        "Before its version 7, add '.vue' instead, and /type=style/ to its `exclude`."
    : `No plugin handles <script lang="${lang}">. Add ${advice} to the Rollup config.`
}

/** Moves Rollup's own error about a block to its place in the component. Rollup throws the same object afterwards. */
export async function placeBundlerError(error: RollupError, session: Session): Promise<void> {
  const part = session.parts.get(error.id ?? '')
  const placed = part && (await place(error, part, session))
  if (placed)
    Object.assign(error, toLog(placed, session.root), {
      stack: '',
      cause: undefined,
      pos: undefined,
      errors: undefined,
    })
}

async function place(error: RollupError, part: Part, session: Session): Promise<Diagnostic | undefined> {
  const { address, loaded, lang, output } = part
  if (error.code === 'UNRESOLVED_IMPORT' && error.exporter)
    return placeMissingImport(
      error.exporter,
      sourceOf(blockAt(loaded.component, address)!, loaded, session.build),
      session.root,
    )
  if (!output || (address.type !== 'script' && address.type !== 'template')) return undefined
  const isRollups = error.code === 'PARSE_ERROR'
  if (lang !== 'js') {
    const report = new Report(session.root)
    if (isRollups)
      report.error(explainMissingPlugin(lang, session), loaded.source, loaded.component.script!.start)
    return report.diagnostics[0]
  }
  const fault = isRollups
    ? { reason: messageOf(error.cause), position: new SourceFile('', output.code).positionAt(error.pos ?? 0) }
    : readSyntaxError(error)
  return fault && placeSyntaxError(fault, address.type, loaded, session.build)
}
