import path from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { ForeignError } from '../../diagnostics/report.js'
import { packageFolders, pathThroughPnp } from '../../project/packages.js'
import { isInstalled } from '../../project/paths.js'
import type { Position } from '../../source/source-file.js'
import { FILE_START, type SourceMap } from '../../source/source-maps.js'
import type { CompileTask } from '../../state/compile-task.js'
import { namesFor } from './imported-styles.js'
import { loadPreprocessor, type Preprocessed, type StyleJob } from './preprocessor.js'
import { usesBraces } from './sass-syntax.js'

interface Sass {
  compileString(text: string, options: object): { css: string; loadedUrls: URL[]; sourceMap?: SourceMap }
}

interface SassException extends Error {
  sassMessage?: string
  sassStack?: string
  span?: { url?: URL; text: string; start: { line: number; column: number } }
}

const toPath = (url: string | URL): string =>
  String(url).startsWith('file:') ? fileURLToPath(String(url)) : String(url)

const positionOf = ({ start }: NonNullable<SassException['span']>): Position => ({
  line: start.line + 1,
  column: start.column,
})

export function sass(
  { text, file, lang, options, folders, locate }: StyleJob,
  task: CompileTask,
): Preprocessed {
  const { inputs, report, settings } = task
  const compiler = loadPreprocessor<Sass>(['sass', 'sass-embedded'], `<style lang="${lang}">`, task)
  const userFolders = [options.loadPaths ?? [], options.includePaths ?? []].flat() as string[]
  const warn = (message: string, { span }: Pick<SassException, 'span'>): void => {
    const source = inputs.read(span?.url ? toPath(span.url) : file)
    if (source)
      report.add('warning', message, source, span ? locate(positionOf(span), source.path) : FILE_START)
  }
  const throughPnp = (url: string, importer: string): URL | null => {
    const target = pathThroughPnp(url, path.dirname(importer), inputs)
    // Sass asks an importer before it looks in the user's folders, which come first.
    const isIn = (folder: string): boolean =>
      namesFor(path.resolve(folder, url)).some((each) => inputs.isFile(each))
    return target && !userFolders.some(isIn) ? pathToFileURL(target) : null
  }
  // `~kit/theme` is how sass-loader and rollup-plugin-postcss name a package.
  const findFileUrl = (url: string, { containingUrl }: { containingUrl?: URL | null } = {}): URL | null => {
    const [, tilde, name, subpath] = /^(~?)((?:@[^/]+\/)?[^/.:][^/:]*)(\/.*|)$/.exec(url) ?? []
    const importer = containingUrl?.protocol === 'file:' ? toPath(containingUrl) : file
    // `folders` has the component's packages, and not those that only another package depends on.
    if (!name || !(tilde || isInstalled(importer))) return throughPnp(url, importer)
    const folder = [importer, file]
      .flatMap((each) => packageFolders(name, path.dirname(each), inputs))
      .find((each) => inputs.isFolder(each))
    return folder ? pathToFileURL(folder + subpath) : null
  }
  try {
    const { css, loadedUrls, sourceMap } = compiler.compileString(text, {
      charset: false,
      style: options.outputStyle,
      logger: { warn },
      ...options,
      loadPaths: [...userFolders, ...folders],
      importers: [...((options.importers as object[] | undefined) ?? []), { findFileUrl }],
      syntax: lang === 'sass' && !usesBraces(text) ? 'indented' : 'scss',
      url: pathToFileURL(file),
      sourceMap: settings.sourceMap,
      sourceMapIncludeSources: true,
    })
    for (const url of loadedUrls) if (url.protocol === 'file:') inputs.isFile(toPath(url))
    return { css, map: sourceMap && { ...sourceMap, sources: sourceMap.sources.map(toPath) } }
  } catch (thrown) {
    const { sassMessage, sassStack = '', span } = thrown as SassException
    if (!span) throw thrown
    const where = span.url ? toPath(span.url) : file
    // A failed run lists no files, but the fix is in one on its stack, or in one that is yet to be made.
    const stack = Array.from(sassStack.matchAll(/^(.+?) +\d+:\d+ /gm), ([, name]) =>
      path.resolve(toPath(name)),
    )
    const wanted = /["'](.+?)["']/.exec(span.text)?.[1]
    const lookedFor = wanted
      ? [path.dirname(where), ...userFolders].flatMap((folder) => namesFor(path.resolve(folder, wanted)))
      : []
    for (const each of [where, ...stack, ...lookedFor]) inputs.isFile(each)
    throw new ForeignError(sassMessage ?? '', positionOf(span), where)
  }
}
