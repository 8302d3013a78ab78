import fs from 'node:fs'
import path from 'node:path'
import type { NormalizedOutputOptions, OutputOptions, PluginContext } from 'rollup'
import { say, SetupError, type Sheet } from '../../shared/index.js'
import {
  concatenate,
  hashText,
  relativePath,
  type SourceMap,
  withForwardSlashes,
} from '../../shared/source/index.js'
import { outputFolder } from '../output/keep-sources.js'
import { openingRules } from './opening-rules.js'

const DEFAULT_ASSET_NAMES = 'assets/[name]-[hash][extname]'

export interface CssFile {
  /** Its path in the output, without `.css`. */
  stem: string
  /** The output's `assetFileNames` names the file, and `stem` is only the `[name]` in that. */
  followsPattern: boolean
  /** For a stem that others may have too, or that must change with the content. */
  needsHash?: boolean
}

interface Emitted {
  /** By their paths in the output. */
  files: Map<string, { content: string | Buffer; sources: string[] }>
  /** The assets' paths, by the file that they copy. Early Rollup 3 writes a binary one as often as it is emitted. */
  copies: Map<string, string>
}

const emitted = new WeakMap<NormalizedOutputOptions, Emitted>()

/** What this plugin has added to an output. */
export function emittedFor(output: NormalizedOutputOptions): Emitted {
  if (!emitted.has(output)) emitted.set(output, { files: new Map(), copies: new Map() })
  return emitted.get(output)!
}

/** Marks a pattern that the user set to Rollup's default value. Once options are filled in, the two look alike. */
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
  sources: string[],
  file: CssFile,
): string {
  const { stem, followsPattern, needsHash } = file
  const folder = path.posix.dirname(plannedPath(file, output))
  const urlTo = (asset: string): string =>
    path.posix.relative(folder, asset).split('/').map(encodeURIComponent).join('/')
  const urlOf = (file: string): string => urlTo(copyOf(file, context, output))

  const parts = [
    ...openingRules(sheets).map((code) => ({ code, map: undefined })),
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
      url = urlTo(emit(context, output, json, [], { fileName }))
      if (output.sourcemapBaseUrl) url = new URL(path.posix.basename(url), output.sourcemapBaseUrl).href
    }
    if (output.sourcemap !== 'hidden') source += `/*# sourceMappingURL=${url} */\n`
  }
  const naming = followsPattern ? { name: `${stem}.css` } : { fileName: name }
  return emit(context, output, source, sources, naming)
}

export function withAssetUrls({ code, assets }: Sheet, urlOf: (file: string) => string): string {
  return code.replace(/__SFCLOOM_ASSET_(\d+)__/g, (text, index: string) =>
    Number(index) < assets.length ? urlOf(assets[Number(index)]) : text,
  )
}

const shortHash = (text: string): string => hashText(text).replace(/\W/g, '').slice(0, 8)

function emit(
  context: PluginContext,
  output: NormalizedOutputOptions,
  source: string | Buffer,
  sources: string[],
  naming: { name: string } | { fileName: string },
): string {
  const name = withForwardSlashes(context.getFileName(context.emitFile({ type: 'asset', source, ...naming })))
  emittedFor(output).files.set(name, { content: source, sources })
  return name
}

function copyOf(file: string, context: PluginContext, output: NormalizedOutputOptions): string {
  const { copies } = emittedFor(output)
  if (!copies.has(file))
    copies.set(file, emit(context, output, readAsset(file), [file], { name: path.basename(file) }))
  return copies.get(file)!
}

export function readAsset(file: string): Buffer {
  try {
    return fs.readFileSync(file)
  } catch (error) {
    throw new SetupError(say.unreadableFile.asset(file, (error as Error).message))
  }
}

/** Follows the output's options as Rollup does for a chunk's map. */
function mapText(map: SourceMap, fileName: string, output: NormalizedOutputOptions): string {
  const file = path.resolve(outputFolder(output), fileName)
  const sources = map.sources
    .map((source) => relativePath(path.dirname(file), source))
    .map((source) => output.sourcemapPathTransform?.(source, file) ?? source)
  const sourcesContent = output.sourcemapExcludeSources ? undefined : map.sourcesContent
  return JSON.stringify({ ...map, sources, sourcesContent })
}

/** The file's path in the output, with `[hash]` for what is not known yet. */
export function plannedPath(
  { stem, followsPattern, needsHash }: CssFile,
  { assetFileNames }: NormalizedOutputOptions,
): string {
  if (!followsPattern) return `${stem}${needsHash ? '-[hash]' : ''}.css`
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
  return withForwardSlashes(pattern)
    .replaceAll('[extname]', '.css')
    .replaceAll('[ext]', 'css')
    .replaceAll('[name]', () => stem)
}
