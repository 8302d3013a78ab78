import type { Options as AllOptions } from '../shared/index.js'
import { extract } from './related-files.js'
import { createTransformer } from './transformer.js'

/** A Jest transformer for Vue single-file components, and a `dependencyExtractor`. */
const factory = { createTransformer, extract }

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace factory {
  export type Options = AllOptions
}

export = factory
