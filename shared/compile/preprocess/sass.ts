import path from 'node:path'
import querystring from 'node:querystring'
import { fileURLToPath, pathToFileURL } from 'node:url'
import * as say from '../../messages/catalogue/index.js'
import { StepError } from '../../messages/thrown.js'
import { packageFolders, pathThroughPnp } from '../../project/packages.js'
import { isInstalled } from '../../source/paths.js'
import { type Position, SourceFile } from '../../source/source-file.js'
import { FILE_START, type SourceMap } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import { extensionsFor, namesFor } from './imported-styles.js'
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

const framesOf = (stack: string): { file: string; position: Position }[] =>
  Array.from(stack.matchAll(/^(.+?) +(\d+):(\d+) /gm), ([, name, line, column]) => ({
    file: path.resolve(toPath(name)),
    position: { line: Number(line), column: Number(column) - 1 },
  }))

export function sass(
  { text, file, lang, options, folders, locate, findImport, wantsMap }: StyleJob,
  task: CompileTask,
): Preprocessed {
  const { inputs, report } = task
  const compiler = loadPreprocessor<Sass>(['sass', 'sass-embedded'], `<style lang="${lang}">`, task)
  const userFolders = [options.loadPaths ?? [], options.includePaths ?? []].flat() as string[]
  const warn = (
    message: string,
    { span, stack = '' }: { span?: SassException['span']; stack?: string },
  ): void => {
    // `@warn` has no span.
    const [frame] = span ? [{ file: toPath(span.url ?? file), position: positionOf(span) }] : framesOf(stack)
    const source = frame && inputs.read(frame.file)
    if (source) report.add(say.preprocessorWarning(message), source, locate(frame.position, source.path))
    else
      report.add(
        say.preprocessorWarning(message),
        inputs.read(file) ?? new SourceFile(file, text),
        FILE_START,
      )
  }
  const throughPnp = (url: string, importer: string): URL | null => {
    const target = pathThroughPnp(url, path.dirname(importer), inputs)
    // Sass asks an importer before it looks in the user's folders, which come first.
    const isIn = (folder: string): boolean =>
      namesFor(path.resolve(folder, url), extensionsFor(lang)).some((each) => inputs.isFile(each))
    return target && !userFolders.some(isIn) ? pathToFileURL(target) : null
  }
  const findFileUrl = (url: string, { containingUrl }: { containingUrl?: URL | null } = {}): URL | null => {
    const importer = containingUrl?.protocol === 'file:' ? toPath(containingUrl) : file
    const found = findImport(querystring.unescape(url), importer)
    if (found) return pathToFileURL(found)
    // `~kit/theme` is how sass-loader and rollup-plugin-postcss name a package.
    const [, tilde, name, subpath] = /^(~?)((?:@[^/]+\/)?[^/.:][^/:]*)(\/.*|)$/.exec(url) ?? []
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
      sourceMap: wantsMap,
      sourceMapIncludeSources: true,
    })
    const loaded = loadedUrls.filter(({ protocol }) => protocol === 'file:').map(toPath)
    const imports = loaded.filter((each) => inputs.isFile(each) && each !== file)
    return { css, imports, map: sourceMap && { ...sourceMap, sources: sourceMap.sources.map(toPath) } }
  } catch (thrown) {
    const { sassMessage, sassStack = '', span } = thrown as SassException
    if (!span) throw thrown
    const where = span.url ? toPath(span.url) : file
    // A failed run lists no files, but the fix is in one on its stack, or in one that is yet to be made.
    const stack = framesOf(sassStack).map((frame) => frame.file)
    const wanted = /["'](.+?)["']/.exec(span.text)?.[1]
    const lookedFor = wanted
      ? [path.dirname(where), ...userFolders].flatMap((folder) =>
          namesFor(path.resolve(folder, wanted), extensionsFor(lang)),
        )
      : []
    for (const each of [where, ...stack, ...lookedFor]) inputs.isFile(each)
    throw new StepError(say.preprocessorError.asGiven(sassMessage ?? ''), positionOf(span), where)
  }
}
