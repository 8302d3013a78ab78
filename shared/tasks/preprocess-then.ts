import path from 'node:path'
import type { CompileTask } from '../compile/compile-task.js'
import * as say from '../messages/catalogue/index.js'
import { explain, StepError } from '../messages/thrown.js'
import type { Output, Resolve } from '../project/host.js'
import { type Awaitable, type Steps, wait } from '../project/steps.js'
import type { Position, SourceFile } from '../source/source-file.js'
import type { TaskRunner } from './task-runner.js'

export interface Origin {
  source: SourceFile
  start: Position
  /** From a position in the text that the preprocessor got, to one in the source. */
  locate(position: Position): Position
  /** For what it imports. */
  resolve?: Resolve
}

/** Runs a preprocessor and then the step that takes its result, and merges what the two read and report. */
export function* preprocessThen<T>(
  runner: TaskRunner,
  { source, start, locate, resolve }: Origin,
  preprocess: (task: CompileTask) => Awaitable<T>,
  next: (value: T) => Awaitable<Output>,
): Steps<Output> {
  const task = runner.startTask(resolve)
  const { inputs, report } = task
  let value: T | undefined
  try {
    value = yield* wait(preprocess(task))
  } catch (thrown) {
    const { position, file } = thrown instanceof StepError ? thrown : ({} as Partial<StepError>)
    const other = file && path.resolve(file) !== source.path ? inputs.read(file) : undefined
    const message = explain(thrown, say.preprocessorError.asGiven)
    if (other && position) report.add(message, other, position)
    else report.add(message, source, position ? locate(position) : start)
  }
  const { dependencies } = inputs
  if (report.failed) return { code: '', diagnostics: report.diagnostics, dependencies }
  const output = yield* wait(next(value as T))
  dependencies.files.push(...(output.dependencies?.files ?? []))
  dependencies.missing.push(...(output.dependencies?.missing ?? []))
  return { ...output, dependencies, diagnostics: [...report.diagnostics, ...output.diagnostics] }
}
