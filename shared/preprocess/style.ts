import path from 'node:path'
import type { Compilation } from '../compilation.js'
import { ForeignError } from '../diagnostics.js'
import { foldersWithPackages } from '../project-packages.js'
import type { Position } from '../source-file.js'
import { moveOrigins, type SourceMap } from '../source-maps.js'
import { findImportedStyles } from './imported-styles.js'
import { less } from './less.js'
import { sass } from './sass.js'
import { stylus } from './stylus.js'

export interface StyleJob {
  text: string
  file: string
  lang: string
  options: Record<string, unknown>
  /** Where a bare import is looked for, after the user's own folders. */
  folders: string[]
  /** Takes the lines of `additionalData` out of a position in any file. */
  locate(position: Position, file?: string): Position
}

export interface Preprocessed {
  css: string
  map?: SourceMap
}

type StylePreprocessor = (job: StyleJob, compilation: Compilation) => Promise<Preprocessed> | Preprocessed

const BY_LANGUAGE: Record<string, StylePreprocessor> = { scss: sass, sass, less, styl: stylus, stylus }

export function hasPreprocessor(lang: string): boolean {
  return Object.hasOwn(BY_LANGUAGE, lang)
}

/** Runs Sass, Less or Stylus for a host that has no pipeline for them. Throws a `ForeignError`. */
export async function preprocessStyle(
  text: string,
  file: string,
  lang: string,
  compilation: Compilation,
): Promise<Preprocessed> {
  const given = compilation.options.preprocessOptions ?? {}
  const isPerLanguage = Object.keys(given).some(hasPreprocessor)
  const forLanguage = given[lang] ?? (/^styl/.test(lang) ? (given.stylus ?? given.styl) : undefined)
  const { additionalData, data, ...options } = Object(isPerLanguage ? forLanguage : given) as Record<
    string,
    unknown
  >
  const folders = foldersWithPackages(path.dirname(file), compilation.inputs)
  const whole = await withAdditionalData(text, file, additionalData ?? data)
  const added = whole.endsWith(text) ? whole.slice(0, whole.length - text.length).split('\n').length - 1 : 0
  const locate: StyleJob['locate'] = (position, where = file) =>
    where === file ? { ...position, line: Math.max(1, position.line - added) } : position
  try {
    const { css, map } = await BY_LANGUAGE[lang](
      { text: whole, file, lang, options, folders, locate },
      compilation,
    )
    // A file that is made later, nearer to the importer, would take the place of the one that was found.
    const extension = lang === 'stylus' ? '.styl' : `.${lang}`
    findImportedStyles(whole, file, (each) =>
      each.endsWith(extension) ? compilation.inputs.read(each)?.text : undefined,
    )
    return { css, map: map && added ? moveOrigins(map, locate) : map }
  } catch (thrown) {
    // Reading a file, or looking for one, is what makes it a dependency.
    findImportedStyles(whole, file, (each) => compilation.inputs.read(each)?.text)
    if (!(thrown instanceof ForeignError) || !thrown.position) throw thrown
    throw new ForeignError(thrown.message, locate(thrown.position, thrown.file), thrown.file)
  }
}

async function withAdditionalData(text: string, file: string, data: unknown): Promise<string> {
  if (typeof data === 'function') return data(text, file) as string
  return typeof data === 'string' ? `${data}\n${text}` : text
}
