// The part of Vite's plugin API that is used here, so that the package's types need neither Vite nor its bundler.
import type { SourceMap } from '../shared/index.js'

export interface ResolvedConfig {
  root: string
  cacheDir: string
  plugins: readonly { name: string }[]
  resolve: { alias: readonly { find: string | RegExp; replacement: string }[] }
}

export interface PluginContext {
  warn(log: Log): void
}

export interface Log {
  message: string
  id: string
  loc: { file: string; line: number; column: number }
  frame: string
}

export interface Code {
  code: string
  map?: SourceMap
}
