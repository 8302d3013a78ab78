import path from 'node:path'
import type { NormalizedOutputOptions, OutputBundle, OutputChunk, PluginContext } from 'rollup'
import { outputFolder } from '../output/keep-sources.js'
import type { RollupState } from '../state.js'
import { cssNameOf, entryStem, givenPath, hasHashedName } from './file-name.js'
import { modulesOf, stylesInImportOrder } from './import-order.js'
import { type CssFile, hasAssetPattern, plannedPath, writeCssFile } from './write-file.js'

/** An output's file for each value of `css`. Instances of the plugin may share an output, and on Rolldown no `bundle`. */
const written = new WeakMap<NormalizedOutputOptions, Map<string, string>>()

/** The CSS files that this process has written, by path. The configs of one command know nothing else of each other. */
const onDisk = new Map<string, { entries: string; script: string; sources: string[] }>()

/** Writes the styles that no CSS plugin took to one file. */
export function writeOneCssFile(
  context: PluginContext,
  output: NormalizedOutputOptions,
  bundle: OutputBundle,
  isWrite: boolean,
  { options: { css = 'extract' }, root }: RollupState,
): void {
  const done = written.get(output) ?? new Map<string, string>()
  if ((done.get(css) ?? '') in bundle || css === 'inject' || css === 'split') return
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk')
  const { sheets } = stylesInImportOrder(context, new Set(chunks.flatMap(modulesOf)), css)
  if (sheets.size === 0) return
  const entries = chunks.filter(({ isEntry }) => isEntry)
  const first = entries[0] ?? chunks[0]
  const choices =
    css === 'extract'
      ? defaultFiles(first, output, bundle)
      : [{ stem: givenPath(context, css, output, root).slice(0, -'.css'.length), followsPattern: false }]
  const file = isWrite
    ? claimFile(context, output, choices, [first, ...entries], [...sheets.values()])
    : choices[0]
  written.set(output, done.set(css, writeCssFile(context, output, [...sheets.keys()], file)))
}

function defaultFiles(entry: OutputChunk, output: NormalizedOutputOptions, bundle: OutputBundle): CssFile[] {
  const stems = [cssNameOf(entry, output), ...(output.file ? [] : [entryStem(entry, output)])]
  return stems.map((stem) => ({
    stem: `${stem}.css` in bundle ? `${stem}.vue.css` : stem,
    followsPattern: hasAssetPattern(output),
    needsHash: !hasAssetPattern(output) && hasHashedName(entry, output),
  }))
}

/** The first of `choices` that would not cost another config its styles. */
function claimFile(
  context: PluginContext,
  output: NormalizedOutputOptions,
  choices: CssFile[],
  entries: OutputChunk[],
  sources: string[],
): CssFile {
  const folder = outputFolder(output)
  const own = {
    entries: entries.map(({ facadeModuleId }) => facadeModuleId).join(),
    script: path.join(folder, entries[0].fileName),
    sources,
  }
  const pathOf = (file: CssFile): string => path.join(folder, plannedPath(file, output))
  for (const file of choices) {
    if (plannedPath(file, output).includes('[hash')) return file
    const other = onDisk.get(pathOf(file)) ?? own
    const isSameBuild = other.entries === own.entries || other.script === own.script
    if (!isSameBuild && other.sources.some((each) => !own.sources.includes(each))) continue
    onDisk.set(pathOf(file), own)
    return file
  }
  const taken = pathOf(choices[0])
  return context.error(
    `${taken} holds the styles of ${onDisk.get(taken)!.script}, and those of ${own.script} would replace them. ` +
      "Give each config a name of its own, such as `vue({ css: 'card.css' })`.",
  )
}
