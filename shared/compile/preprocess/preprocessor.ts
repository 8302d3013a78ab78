import * as say from '../../messages/catalogue/index.js'
import { StepError } from '../../messages/thrown.js'
import { loadPackage } from '../../project/packages.js'
import type { Position } from '../../source/source-file.js'
import type { SourceMap } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'

export interface StyleJob {
  text: string
  file: string
  lang: string
  options: Record<string, unknown>
  /** Where a bare import is looked for, after the user's own folders. */
  folders: string[]
  /** The file that the bundler has for an import, where the preprocessor would find none nearer. */
  findImport(specifier: string, importer: string): string | undefined
  wantsMap: boolean
  /** Takes the lines of `additionalData` out of a position in any file. */
  locate(position: Position, file?: string): Position
}

export interface Preprocessed {
  css: string
  map?: SourceMap
  /** The files that it read, at any depth. */
  imports: string[]
}

export function loadPreprocessor<T>(names: string[], what: string, { options, settings }: CompileTask): T {
  const { preprocessCustomRequire } = options
  if (preprocessCustomRequire) return preprocessCustomRequire(names[0]) as T
  for (const name of names) {
    const loaded = loadPackage<T>(name, settings.root)
    if (loaded) return loaded
  }
  throw new StepError(say.missingPackage.preprocessor(what, names[0]))
}
