import fs from 'node:fs'
import path from 'node:path'
import type { NormalizedOutputOptions, OutputOptions, PluginContext } from 'rollup'
import {
  concatenate,
  hashText,
  relativePath,
  type Sheet,
  type SourceMap,
  withAssetUrls,
} from '../../shared/index.js'

const DEFAULT_ASSET_NAMES = 'assets/[name]-[hash][extname]'

export interface CssFile {
  /** Its path in the output, without `.css`. */
  stem: string
  /** Then the stem is only the `[name]` in the output's `assetFileNames`. */
  followsPattern: boolean
  /** For a stem that others may have too, or that must change with the content. */
  needsHash?: boolean
}

/** An output's assets, by the file that they copy. Early Rollup 3 writes a binary one as often as it is emitted. */
const emitted = new WeakMap<NormalizedOutputOptions, Map<string, string>>()

/** Later, a pattern that the user set could not be told from Rollup's default. */
export function keepAssetPattern(output: OutputOptions): OutputOptions {
  return output.assetFileNames === DEFAULT_ASSET_NAMES
    ? { ...output, assetFileNames: () => DEFAULT_ASSET_NAMES }
    : output
}

export function hasAssetPattern(output: NormalizedOutputOptions): boolean {
  return output.assetFileNames !== DEFAULT_ASSET_NAMES
}

/** Emits the sheets as one file, with its map and assets, and gives its path in the output. */
export function writeCssFile(
  context: PluginContext,
  output: NormalizedOutputOptions,
  sheets: Sheet[],
  { stem, followsPattern, needsHash }: CssFile,
): string {
  const folder = path.posix.dirname(followsPattern ? patternFor(stem, output) : stem)
  const urlTo = (asset: string): string =>
    path.posix.relative(folder, context.getFileName(asset)).split('/').map(encodeURIComponent).join('/')
  const urlOf = (file: string): string => urlTo(copyOf(file, context, output))

  const remoteImports = new Set(sheets.flatMap((sheet) => sheet.remoteImports))
  const parts = [
    ...Array.from(remoteImports, (code) => ({ code, map: undefined })),
    ...sheets.map((sheet) => ({ code: withAssetUrls(sheet, urlOf), map: sheet.map })),
  ]
  let source = `${parts.map(({ code }) => code).join('\n')}\n`
  // A folder with a hash in its name is not known yet.
  const mapFolder = folder.includes('[') ? '' : folder
  const map = output.sourcemap ? concatenate(parts) : undefined
  const json = map && mapText(map, path.posix.join(mapFolder, `${path.posix.basename(stem)}.css.map`), output)
  const name = `${stem}${needsHash ? `-${shortHash(source + (json ?? ''))}` : ''}.css`

  if (json) {
    let url = `data:application/json;base64,${Buffer.from(json).toString('base64')}`
    if (output.sourcemap !== 'inline') {
      const fileName = path.posix.join(mapFolder, `${path.posix.basename(name)}.map`)
      url = urlTo(context.emitFile({ type: 'asset', fileName, source: json }))
      if (output.sourcemapBaseUrl) url = new URL(path.posix.basename(url), output.sourcemapBaseUrl).href
    }
    if (output.sourcemap !== 'hidden') source += `/*# sourceMappingURL=${url} */\n`
  }
  const naming = followsPattern ? { name: `${stem}.css` } : { fileName: name }
  return context.getFileName(context.emitFile({ type: 'asset', source, ...naming }))
}

const shortHash = (text: string): string => hashText(text).replace(/\W/g, '').slice(0, 8)

function copyOf(file: string, context: PluginContext, output: NormalizedOutputOptions): string {
  const assets = emitted.get(output) ?? new Map<string, string>()
  emitted.set(output, assets)
  if (!assets.has(file))
    assets.set(
      file,
      context.emitFile({ type: 'asset', name: path.basename(file), source: fs.readFileSync(file) }),
    )
  return assets.get(file)!
}

/** Follows the output's options as Rollup does for a chunk's map. */
function mapText(map: SourceMap, fileName: string, output: NormalizedOutputOptions): string {
  const file = path.resolve(output.dir ?? path.dirname(output.file ?? '.'), fileName)
  const sources = map.sources
    .map((source) => relativePath(path.dirname(file), source))
    .map((source) => output.sourcemapPathTransform?.(source, file) ?? source)
  const sourcesContent = output.sourcemapExcludeSources ? undefined : map.sourcesContent
  return JSON.stringify({ ...map, sources, sourcesContent })
}

function patternFor(stem: string, { assetFileNames }: NormalizedOutputOptions): string {
  const name = `${stem}.css`
  const info = {
    type: 'asset',
    name,
    names: [name],
    originalFileName: null,
    originalFileNames: [],
    source: '',
  }
  const pattern = typeof assetFileNames === 'string' ? assetFileNames : assetFileNames(info as never)
  return pattern.replaceAll('[ext]', 'css').replaceAll('[name]', () => stem)
}
