import path from 'node:path'
import type { Compilation } from '../compilation.js'
import { foldersUpFrom } from '../paths.js'
import type { SourceMap } from '../source-maps.js'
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
  const { additionalData, data, ...options } = Object(isPerLanguage ? given[lang] : given) as Record<
    string,
    unknown
  >
  const folders = Array.from(foldersUpFrom(path.dirname(file)), (folder) => path.join(folder, 'node_modules'))
  const whole = await withAdditionalData(text, file, additionalData ?? data)
  try {
    return await BY_LANGUAGE[lang]({ text: whole, file, lang, options, folders }, compilation)
  } catch (thrown) {
    // Reading a file, or looking for one, is what makes it a dependency.
    findImportedStyles(whole, file, (each) => compilation.inputs.read(each)?.text)
    throw thrown
  }
}

async function withAdditionalData(text: string, file: string, data: unknown): Promise<string> {
  if (typeof data === 'function') return data(text, file) as string
  if (typeof data !== 'string') return text
  // The text was padded to its place in the file. As far as it goes, the data takes the padding's lines.
  const lineBreaks = data.split('\n').length - 1
  return data + text.replace(new RegExp(`^\\n{0,${lineBreaks}}(?=\\n)`), '')
}
