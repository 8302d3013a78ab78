import path from 'node:path'
import { ForeignError, messageOf } from '../../diagnostics/report.js'
import { dependenciesOf } from '../../project/input-recorder.js'
import type { Position, SourceFile } from '../../source/source-file.js'
import type { Output } from '../../host.js'
import type { Build } from '../../state/build.js'
import type { CompileTask } from '../../state/compile-task.js'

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
  preprocess: (task: CompileTask) => T | Promise<T>,
  next: (value: T) => Promise<Result>,
): Promise<Result | Output> {
  const task = build.startTask()
  const { inputs, report } = task
  let value: T | undefined
  try {
    value = await preprocess(task)
  } catch (thrown) {
    const { position, file } = thrown instanceof ForeignError ? thrown : ({} as Partial<ForeignError>)
    const other = file && path.resolve(file) !== source.path ? inputs.read(file) : undefined
    if (other && position) report.error(messageOf(thrown), other, position)
    else report.error(messageOf(thrown), source, position ? locate(position) : start)
  }
  const dependencies = dependenciesOf(inputs.toRecord(), build.workspace.snapshot)
  if (report.failed) return { code: '', diagnostics: report.diagnostics, dependencies }
  const output = await next(value as T)
  dependencies.files.push(...(output.dependencies?.files ?? []))
  dependencies.missing.push(...(output.dependencies?.missing ?? []))
  return { ...output, dependencies, diagnostics: [...report.diagnostics, ...output.diagnostics] }
}
