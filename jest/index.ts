import type { Options as AllOptions } from '../shared/index.js'
import { createTransformer } from './transformer.js'

/** A Jest transformer for Vue single-file components. */
const factory = { createTransformer }

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace factory {
  export type Options = AllOptions
}

export = factory
