import type { NormalizedOutputOptions, OutputBundle, OutputChunk, PluginContext } from 'rollup'
import type { OtherConfigs } from '../output/other-configs.js'
import type { RollupState } from '../state.js'
import { cssNameOf, entryStem, givenPath, hasHashedName } from './file-name.js'
import { modulesOf, stylesInImportOrder } from './import-order.js'
import { type CssFile, hasAssetPattern, plannedPath, writeCssFile } from './write-file.js'

/** An output's file for each value of `css`. Instances of the plugin may share an output, and on Rolldown no `bundle`. */
const written = new WeakMap<NormalizedOutputOptions, Map<string, string>>()

/** Writes the styles that no CSS plugin took to one file. */
export function writeOneCssFile(
  context: PluginContext,
  output: NormalizedOutputOptions,
  bundle: OutputBundle,
  others: OtherConfigs | undefined,
  { options: { css = 'extract' }, root }: RollupState,
): void {
  const done = written.get(output) ?? new Map<string, string>()
  if ((done.get(css) ?? '') in bundle || css === 'inject' || css === 'split') return
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk')
  const { sheets } = stylesInImportOrder(context, new Set(chunks.flatMap(modulesOf)), css)
  if (sheets.size === 0) return
  const first = chunks.find(({ isEntry }) => isEntry) ?? chunks[0]
  const choices =
    css === 'extract'
      ? defaultFiles(first, output, bundle)
      : [{ stem: givenPath(css, output, root).slice(0, -'.css'.length), followsPattern: false }]
  const sources = [...sheets.values()]
  const file = choices.find((each) => !others?.wouldLose(plannedPath(each, output), sources)) ?? choices[0]
  written.set(output, done.set(css, writeCssFile(context, output, [...sheets.keys()], sources, file)))
}

/** The usual name, and one for when another config has taken that. */
function defaultFiles(entry: OutputChunk, output: NormalizedOutputOptions, bundle: OutputBundle): CssFile[] {
  const stems = [cssNameOf(entry, output), ...(output.file ? [] : [entryStem(entry, output)])]
  return stems.map((stem) => ({
    stem: `${stem}.css` in bundle ? `${stem}.vue.css` : stem,
    followsPattern: hasAssetPattern(output),
    needsHash: !hasAssetPattern(output) && hasHashedName(entry, output),
  }))
}
