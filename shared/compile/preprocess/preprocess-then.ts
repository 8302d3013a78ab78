import path from 'node:path'
import { ForeignError, messageOf } from '../../messages/report.js'
import { dependenciesOf } from '../../project/input-recorder.js'
import type { Position, SourceFile } from '../../source/source-file.js'
import type { Output, Resolve } from '../../project/host.js'
import type { Build } from '../../tasks/task-runner.js'
import type { CompileTask } from '../compile-task.js'
import { type Awaitable, runSteps, type Steps, wait } from '../../project/steps.js'

export interface Origin {
  source: SourceFile
  start: Position
  /** From a position in the text that the preprocessor got, to one in the source. */
  locate(position: Position): Position
  /** For what it imports. */
  resolve?: Resolve
}

/** Runs a preprocessor and then the step that takes its result, and merges what the two read and report. */
export function preprocessThen<T, Result extends Output>(
  ...job: Parameters<typeof preprocessAndMerge<T, Result>>
): Awaitable<Result | Output> {
  return runSteps(preprocessAndMerge(...job))
}

function* preprocessAndMerge<T, Result extends Output>(
  build: Build,
  { source, start, locate, resolve }: Origin,
  preprocess: (task: CompileTask) => Awaitable<T>,
  next: (value: T) => Awaitable<Result>,
): Steps<Result | Output> {
  const task = build.startTask(resolve)
  const { inputs, report } = task
  let value: T | undefined
  try {
    value = yield* wait(preprocess(task))
  } catch (thrown) {
    const { position, file } = thrown instanceof ForeignError ? thrown : ({} as Partial<ForeignError>)
    const other = file && path.resolve(file) !== source.path ? inputs.read(file) : undefined
    if (other && position) report.error(messageOf(thrown), other, position)
    else report.error(messageOf(thrown), source, position ? locate(position) : start)
  }
  const dependencies = dependenciesOf(inputs.toRecord(), build.workspace.snapshot)
  if (report.failed) return { code: '', diagnostics: report.diagnostics, dependencies }
  const output = yield* wait(next(value as T))
  dependencies.files.push(...(output.dependencies?.files ?? []))
  dependencies.missing.push(...(output.dependencies?.missing ?? []))
  return { ...output, dependencies, diagnostics: [...report.diagnostics, ...output.diagnostics] }
}
