import path from 'node:path'
import type { NormalizedOutputOptions, OutputBundle, PluginContext } from 'rollup'
import type { Options } from '../../shared/index.js'
import { sheetsInImportOrder } from './import-order.js'
import { hasAssetPattern, writeCssFile } from './write-file.js'

/** The values of `css` that each bundle has its file for, since several instances of the plugin may share one. */
const written = new WeakMap<OutputBundle, Set<string>>()

/** Writes the styles that no CSS plugin took to one file. */
export function writeOneCssFile(
  context: PluginContext,
  output: NormalizedOutputOptions,
  bundle: OutputBundle,
  { css = 'extract' }: Options,
): void {
  const done = written.get(bundle) ?? new Set()
  if (done.has(css) || css === 'inject' || css === 'split') return
  written.set(bundle, done.add(css))
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk')
  const kept = new Set(chunks.flatMap((chunk) => chunk.moduleIds ?? Object.keys(chunk.modules)))
  const sheets = [...sheetsInImportOrder(context, kept, css).values()]
  if (sheets.length === 0) return
  const file =
    css === 'extract'
      ? { stem: defaultStem(output, bundle), followsPattern: hasAssetPattern(output) }
      : { stem: path.posix.normalize(css).slice(0, -'.css'.length), followsPattern: false }
  writeCssFile(context, output, sheets, file)
}

function defaultStem({ file }: NormalizedOutputOptions, bundle: OutputBundle): string {
  const entry = Object.values(bundle).find((each) => each.type === 'chunk' && each.isEntry)
  const stem = file ? path.parse(file).name : (entry?.name ?? 'style')
  return `${stem}.css` in bundle ? `${stem}.vue.css` : stem
}
