import fs from 'node:fs'
import path from 'node:path'
import type { NormalizedOutputOptions, OutputBundle, OutputOptions, PluginContext } from 'rollup'
import { concatenate, type Options, relativePath, type SourceMap } from '../../shared/index.js'
import { sheetsInImportOrder } from './import-order.js'
import { withAssetUrls } from './sheet.js'

const DEFAULT_ASSET_NAMES = 'assets/[name]-[hash][extname]'

/** The values of `css` that each bundle has its file for. Any instance of the plugin sees all the styles. */
const written = new WeakMap<OutputBundle, Set<Options['css']>>()

/** Later, a pattern that the user set could not be told from Rollup's default. */
export function keepAssetPattern(output: OutputOptions): OutputOptions {
  return output.assetFileNames === DEFAULT_ASSET_NAMES
    ? { ...output, assetFileNames: () => DEFAULT_ASSET_NAMES }
    : output
}

/** Writes the styles that no CSS plugin took to one file. */
export function writeCssFile(
  context: PluginContext,
  output: NormalizedOutputOptions,
  bundle: OutputBundle,
  { css }: Options,
): void {
  const done = written.get(bundle) ?? new Set()
  if (done.has(css) || css === 'inject') return
  written.set(bundle, done.add(css))
  const sheets = sheetsInImportOrder(context, bundle)
  if (sheets.length === 0) return
  const isNamed = Boolean(css?.endsWith('.css'))
  const name = isNamed ? path.posix.normalize(css!) : defaultName(output, bundle)
  const followsPattern = !isNamed && output.assetFileNames !== DEFAULT_ASSET_NAMES
  const folder = path.posix.dirname(followsPattern ? patternFor(name, output) : name)
  const urlTo = (asset: string): string =>
    path.posix.relative(folder, context.getFileName(asset)).split('/').map(encodeURIComponent).join('/')
  // Early Rollup 3 writes a binary file as often as it is emitted.
  const assets = new Map<string, string>()
  const urlOf = (file: string): string => {
    if (!assets.has(file))
      assets.set(
        file,
        context.emitFile({ type: 'asset', name: path.basename(file), source: fs.readFileSync(file) }),
      )
    return urlTo(assets.get(file)!)
  }

  const parts = [
    ...Array.from(new Set(sheets.flatMap((sheet) => sheet.remoteImports)), (code) => ({
      code,
      map: undefined,
    })),
    ...sheets.map((sheet) => ({ code: withAssetUrls(sheet, urlOf), map: sheet.map })),
  ]
  let source = `${parts.map(({ code }) => code).join('\n')}\n`

  if (output.sourcemap) {
    // A folder with a hash in its name is not known yet.
    const fileName = path.posix.join(folder.includes('[') ? '' : folder, `${path.posix.basename(name)}.map`)
    const json = mapText(concatenate(parts), fileName, output)
    let url = `data:application/json;base64,${Buffer.from(json).toString('base64')}`
    if (output.sourcemap !== 'inline') {
      url = urlTo(context.emitFile({ type: 'asset', fileName, source: json }))
      if (output.sourcemapBaseUrl) url = new URL(path.posix.basename(url), output.sourcemapBaseUrl).href
    }
    if (output.sourcemap !== 'hidden') source += `/*# sourceMappingURL=${url} */\n`
  }
  context.emitFile({ type: 'asset', source, ...(followsPattern ? { name } : { fileName: name }) })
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

function defaultName({ file }: NormalizedOutputOptions, bundle: OutputBundle): string {
  const entry = Object.values(bundle).find((each) => each.type === 'chunk' && each.isEntry)
  const stem = file ? path.parse(file).name : (entry?.name ?? 'style')
  return `${stem}.css` in bundle ? `${stem}.vue.css` : `${stem}.css`
}

function patternFor(name: string, { assetFileNames }: NormalizedOutputOptions): string {
  const info = {
    type: 'asset',
    name,
    names: [name],
    originalFileName: null,
    originalFileNames: [],
    source: '',
  }
  const pattern = typeof assetFileNames === 'string' ? assetFileNames : assetFileNames(info as never)
  return pattern.replaceAll('[ext]', 'css').replaceAll('[name]', name.slice(0, -'.css'.length))
}
