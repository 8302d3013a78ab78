import type { Compilation } from '../compilation.js'
import { loadPackage } from '../project-packages.js'
import type { Position } from '../source-file.js'

/** A preprocessor's complaint, in one shape. Without a file, it is about the text that was given. */
export class PreprocessError extends Error {
  constructor(
    message: string,
    readonly position?: Position,
    readonly file?: string,
  ) {
    super(message)
  }
}

export function loadPreprocessor<T>(names: string[], what: string, { options, settings }: Compilation): T {
  const { preprocessCustomRequire } = options
  if (preprocessCustomRequire) return preprocessCustomRequire(names[0]) as T
  for (const name of names) {
    const loaded = loadPackage<T>(name, settings.root)
    if (loaded) return loaded
  }
  throw new PreprocessError(
    `${what} needs the package ${names[0]}. Install it: npm install --save-dev ${names[0]}`,
  )
}
