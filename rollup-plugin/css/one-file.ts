import path from 'node:path'
import type { NormalizedOutputOptions, OutputBundle, PluginContext } from 'rollup'
import type { Options } from '../../shared/index.js'
import { sheetsInImportOrder } from './import-order.js'
import { hasAssetPattern, writeCssFile } from './write-file.js'

/** An output's file for each value of `css`. Instances of the plugin may share an output, and on Rolldown no `bundle`. */
const written = new WeakMap<NormalizedOutputOptions, Map<string, string>>()

/** Writes the styles that no CSS plugin took to one file. */
export function writeOneCssFile(
  context: PluginContext,
  output: NormalizedOutputOptions,
  bundle: OutputBundle,
  { css = 'extract' }: Options,
): void {
  const done = written.get(output) ?? new Map<string, string>()
  if ((done.get(css) ?? '') in bundle || css === 'inject' || css === 'split') return
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk')
  const kept = new Set(chunks.flatMap((chunk) => chunk.moduleIds ?? Object.keys(chunk.modules)))
  const sheets = [...sheetsInImportOrder(context, kept, css).values()]
  if (sheets.length === 0) return
  const file =
    css === 'extract'
      ? { stem: defaultStem(output, bundle), followsPattern: hasAssetPattern(output) }
      : { stem: path.posix.normalize(css).slice(0, -'.css'.length), followsPattern: false }
  written.set(output, done.set(css, writeCssFile(context, output, sheets, file)))
}

function defaultStem({ file }: NormalizedOutputOptions, bundle: OutputBundle): string {
  const entry = Object.values(bundle).find((each) => each.type === 'chunk' && each.isEntry)
  const stem = file ? path.parse(file).name : (entry?.name ?? 'style')
  return `${stem}.css` in bundle ? `${stem}.vue.css` : stem
}
