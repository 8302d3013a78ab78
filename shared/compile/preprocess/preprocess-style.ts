import path from 'node:path'
import { ForeignError } from '../../diagnostics/report.js'
import { foldersWithPackages } from '../../project/packages.js'
import { moveOrigins } from '../../source/source-maps.js'
import type { CompileTask } from '../../state/compile-task.js'
import { findImportedStyles } from './imported-styles.js'
import { less } from './less.js'
import type { Preprocessed, StyleJob } from './preprocessor.js'
import { sass } from './sass.js'
import { stylus } from './stylus.js'

type StylePreprocessor = (job: StyleJob, task: CompileTask) => Promise<Preprocessed> | Preprocessed

const BY_LANGUAGE: Record<string, StylePreprocessor> = { scss: sass, sass, less, styl: stylus, stylus }

export function hasPreprocessor(lang: string): boolean {
  return Object.hasOwn(BY_LANGUAGE, lang)
}

/** Runs Sass, Less or Stylus for a host that has no pipeline for them. Throws a `ForeignError`. */
export async function preprocessStyle(
  text: string,
  file: string,
  lang: string,
  task: CompileTask,
): Promise<Preprocessed> {
  const given = task.options.preprocessOptions ?? {}
  const isPerLanguage = Object.keys(given).some(hasPreprocessor)
  const forLanguage = given[lang] ?? (/^styl/.test(lang) ? (given.stylus ?? given.styl) : undefined)
  const { additionalData, data, ...options } = Object(isPerLanguage ? forLanguage : given) as Record<
    string,
    unknown
  >
  const folders = foldersWithPackages(path.dirname(file), task.inputs)
  const whole = await withAdditionalData(text, file, additionalData ?? data)
  const added = whole.endsWith(text) ? whole.slice(0, whole.length - text.length).split('\n').length - 1 : 0
  const locate: StyleJob['locate'] = (position, where = file) =>
    where === file ? { ...position, line: Math.max(1, position.line - added) } : position
  try {
    const { css, map } = await BY_LANGUAGE[lang]({ text: whole, file, lang, options, folders, locate }, task)
    // A file that is made later, nearer to the importer, would take the place of the one that was found.
    const extension = lang === 'stylus' ? '.styl' : `.${lang}`
    findImportedStyles(whole, file, (each) =>
      each.endsWith(extension) ? task.inputs.read(each)?.text : undefined,
    )
    return { css, map: map && added ? moveOrigins(map, locate) : map }
  } catch (thrown) {
    // Reading a file, or looking for one, is what makes it a dependency.
    findImportedStyles(whole, file, (each) => task.inputs.read(each)?.text)
    if (!(thrown instanceof ForeignError) || !thrown.position) throw thrown
    throw new ForeignError(thrown.message, locate(thrown.position, thrown.file), thrown.file)
  }
}

async function withAdditionalData(text: string, file: string, data: unknown): Promise<string> {
  if (typeof data === 'function') return data(text, file) as string
  return typeof data === 'string' ? `${data}\n${text}` : text
}
