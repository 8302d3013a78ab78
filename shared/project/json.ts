import type { SourceFile } from '../source/source-file.js'
import type { InputRecorder } from './input-recorder.js'

const parsed = new WeakMap<SourceFile, unknown>()

/** Reads a package.json or a tsconfig, which may have comments and trailing commas. */
export function readJson<T>(file: string, inputs: InputRecorder): T | undefined {
  const source = inputs.read(file)
  if (!source) return undefined
  if (!parsed.has(source)) parsed.set(source, parseJson(source.text))
  return parsed.get(source) as T | undefined
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return (require('jsonc-parser') as typeof import('jsonc-parser')).parse(text)
  }
}
