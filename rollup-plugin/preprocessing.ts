import path from 'node:path'
import type { Build, Output } from '../shared/build.js'
import type { Compilation } from '../shared/compilation.js'
import { ForeignError, messageOf } from '../shared/diagnostics.js'
import { dependenciesOf } from '../shared/inputs.js'
import type { Position, SourceFile } from '../shared/source-file.js'

export interface Origin {
  source: SourceFile
  start: Position
  /** From a position in the text that the preprocessor got, to one in the source. */
  locate(position: Position): Position
}

/** Runs a preprocessor and then the step that takes its result, and merges what the two read and report. */
export async function preprocessThen<T, Result extends Output>(
  build: Build,
  { source, start, locate }: Origin,
  preprocess: (compilation: Compilation) => T | Promise<T>,
  next: (value: T) => Promise<Result>,
): Promise<Result | Output> {
  const compilation = build.startCompilation()
  const { inputs, report } = compilation
  let value: T | undefined
  try {
    value = await preprocess(compilation)
  } catch (thrown) {
    const { position, file } = thrown instanceof ForeignError ? thrown : ({} as Partial<ForeignError>)
    const other = file && path.resolve(file) !== source.path ? inputs.read(file) : undefined
    if (other && position) report.error(messageOf(thrown), other, position)
    else report.error(messageOf(thrown), source, position ? locate(position) : start)
  }
  const dependencies = dependenciesOf(inputs.toRecord(), build.workspace.disk)
  if (report.failed) return { code: '', diagnostics: report.diagnostics, dependencies }
  const output = await next(value as T)
  dependencies.files.push(...(output.dependencies?.files ?? []))
  dependencies.missing.push(...(output.dependencies?.missing ?? []))
  return { ...output, dependencies, diagnostics: [...report.diagnostics, ...output.diagnostics] }
}
