// What the worker thread runs. It knows the disk, but neither the bundler nor the user's functions.
import fs from 'node:fs'
import { parentPort } from 'node:worker_threads'
import type { Result } from '../../cache/cache-file.js'
import { compileComponent } from '../../compile/compile-component.js'
import type { CompiledComponent } from '../../compile/compiled-component.js'
import { SourceFile } from '../../source/source-file.js'
import { TaskRunner } from '../task-runner.js'
import { runSteps } from '../../project/steps.js'
import { Workspace } from '../workspace.js'
import type { WorkerJob } from './compile-worker.js'

let workspace: Workspace | undefined

function compile({ file, text, hash, options, settings, compilerFile }: WorkerJob): Result | undefined {
  workspace ??= new Workspace(settings.root, fs, { isAlone: true })
  // A hook on `require` in the main thread may have led to another Vue.
  if (workspace.vue.compilerFile !== compilerFile) return undefined
  // Right for most tags. The result lists each answer, so a wrong one only costs the work.
  if (options.compilerOptions?.isCustomElement) options.compilerOptions.isCustomElement = () => false
  const task = new TaskRunner(workspace, options, settings).startTask()
  const value = runSteps(compileComponent(new SourceFile(file, text), task)) as CompiledComponent
  // As with the cache, a failure is never taken on trust.
  return task.report.failed ? undefined : { hash, inputs: task.inputs.toRecord(), value }
}

parentPort!.on('message', (job: WorkerJob) => parentPort!.postMessage(compile(job)))
