import fs from 'node:fs'
import path from 'node:path'
import type { NormalizedOutputOptions, OutputBundle, PluginContext } from 'rollup'
import type { Options } from '../../shared/options/types.js'
import { relativePath } from '../../shared/paths.js'
import { concatenate } from '../../shared/source-maps.js'
import { sheetsInImportOrder } from './import-order.js'
import { withAssetUrls } from './sheet.js'

const DEFAULT_ASSET_NAMES = 'assets/[name]-[hash][extname]'

/** Writes the styles that no CSS plugin took to one file. */
export function writeCssFile(
  context: PluginContext,
  output: NormalizedOutputOptions,
  bundle: OutputBundle,
  { css }: Options,
): void {
  const sheets = sheetsInImportOrder(context, bundle)
  if (sheets.length === 0) return
  const isNamed = Boolean(css?.endsWith('.css'))
  const name = isNamed ? css! : defaultName(output, bundle)
  const followsPattern = !isNamed && output.assetFileNames !== DEFAULT_ASSET_NAMES
  const folder = path.posix.dirname(followsPattern ? patternFor(name, output) : name)

  const urlOf = (file: string): string => {
    const asset = context.emitFile({
      type: 'asset',
      name: path.basename(file),
      source: fs.readFileSync(file),
    })
    return path.posix
      .relative(folder, context.getFileName(asset))
      .split('/')
      .map(encodeURIComponent)
      .join('/')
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
    const map = concatenate(parts)
    const from = path.resolve(output.dir ?? path.dirname(output.file ?? '.'), folder)
    const sourcesContent = output.sourcemapExcludeSources ? undefined : map.sourcesContent
    const json = JSON.stringify({
      ...map,
      sources: map.sources.map((file) => relativePath(from, file)),
      sourcesContent,
    })
    let url = `data:application/json;base64,${Buffer.from(json).toString('base64')}`
    if (output.sourcemap !== 'inline') {
      const mapName = `${path.posix.basename(name)}.map`
      context.emitFile({ type: 'asset', fileName: path.posix.join(folder, mapName), source: json })
      url = encodeURIComponent(mapName)
    }
    if (output.sourcemap !== 'hidden') source += `/*# sourceMappingURL=${url} */\n`
  }
  context.emitFile({ type: 'asset', source, ...(followsPattern ? { name } : { fileName: name }) })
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
