// The part of Vite's plugin API that is used here, so that the package's types need neither Vite nor its bundler.
import type { SourceMap } from '../shared/source/index.js'

export type Plugins = readonly { name: string }[]

export interface ResolvedConfig {
  root: string
  cacheDir: string
  command: 'build' | 'serve'
  isWorker: boolean
  logger: { info(text: string): void }
  plugins: Plugins
  resolve: { alias: readonly { find: string | RegExp; replacement: string }[] }
}

/** The `this` of the `config` hook, from Vite 7 on. */
export type ConfigContext = { meta?: { rolldownVersion?: string } } | undefined

export interface PluginContext {
  warn(log: object): void
}

export interface Code {
  code: string
  map?: SourceMap
}
