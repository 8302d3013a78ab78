import path from 'node:path'
import { Report } from '../../messages/report.js'
import { StepError } from '../../messages/thrown.js'
import { foldersWithPackages } from '../../project/packages.js'
import { moveOrigins } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import { BundlerImports } from './bundler-imports.js'
import { extensionsFor, importsIn } from './imported-styles.js'
import { less } from './less.js'
import type { Preprocessed, StyleJob } from './preprocessor.js'
import { sass } from './sass.js'
import { stylus } from './stylus.js'

type StylePreprocessor = (job: StyleJob, task: CompileTask) => Promise<Preprocessed> | Preprocessed

const BY_LANGUAGE: Record<string, StylePreprocessor> = { scss: sass, sass, less, styl: stylus, stylus }

export function hasPreprocessor(lang: string): boolean {
  return Object.hasOwn(BY_LANGUAGE, lang)
}

/** Runs Sass, Less or Stylus for a host that has no pipeline for them. Throws a `StepError`. */
export async function preprocessStyle(
  text: string,
  file: string,
  lang: string,
  task: CompileTask,
): Promise<Preprocessed> {
  const given = task.options.preprocessOptions ?? {}
  const isPerLanguage = Object.keys(given).some(hasPreprocessor)
  const forLanguage = given[lang] ?? (/^styl/.test(lang) ? (given.stylus ?? given.styl) : undefined)
  const forThis: Record<string, unknown> = Object(isPerLanguage ? forLanguage : given)
  const { additionalData, data, ...options } = forThis

  const folders = foldersWithPackages(path.dirname(file), task.inputs)
  const whole = await withAdditionalData(text, file, additionalData ?? data)
  const added = whole.endsWith(text) ? whole.slice(0, whole.length - text.length).split('\n').length - 1 : 0
  const locate: StyleJob['locate'] = (position, where = file) =>
    where === file ? { ...position, line: Math.max(1, position.line - added) } : position
  const { inputs, settings } = task
  const userFolders = [options.loadPaths, options.includePaths, options.paths]
    .flat()
    .filter((each) => typeof each === 'string')
  const imports = new BundlerImports(extensionsFor(lang), userFolders, inputs)
  // This also records the files that were tried, for one that is made later would take the place of the one found.
  imports.scan(whole, file)
  await imports.learn()
  const findImport: StyleJob['findImport'] = (specifier, importer) => imports.find(specifier, importer)
  // The map says which file a `url()` came from.
  const wantsMap = settings.sourceMap || importsIn(whole).length > 0
  const job = { text: whole, file, lang, options, folders, locate, findImport, wantsMap }
  try {
    let result = await compileUntilAllIsFound(job, imports, task)
    if (result.imports.length > 0 && /url\(|image-set\(|@import/i.test(result.css)) {
      const { rebaseUrls } = require('./url-origins.js') as typeof import('./url-origins.js')
      result = rebaseUrls(result, file, whole, inputs)
    }
    const map = settings.sourceMap ? result.map : undefined
    return { ...result, map: map && added ? moveOrigins(map, locate) : map }
  } catch (thrown) {
    if (!(thrown instanceof StepError) || !thrown.position) throw thrown
    throw new StepError(thrown.reason, locate(thrown.position, thrown.file), thrown.file)
  }
}

async function compileUntilAllIsFound(
  job: StyleJob,
  imports: BundlerImports,
  task: CompileTask,
): Promise<Preprocessed> {
  const report = new Report(task.settings.root, task.options.messages)
  const attempt = (async () => BY_LANGUAGE[job.lang](job, { ...task, report }))()
  await attempt.catch(() => {})
  if (await imports.learn()) return compileUntilAllIsFound(job, imports, task)
  task.report.diagnostics.push(...report.diagnostics)
  return attempt
}

async function withAdditionalData(text: string, file: string, data: unknown): Promise<string> {
  if (typeof data === 'function') {
    // Vite's may give the text with a map.
    const result = (await data(text, file)) as string | { content: string }
    return typeof result === 'string' ? result : result.content
  }
  return typeof data === 'string' ? `${data}\n${text}` : text
}
