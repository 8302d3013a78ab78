// What the worker thread runs. It knows the disk, but neither the bundler nor the user's functions.
import fs from 'node:fs'
import { parentPort } from 'node:worker_threads'
import type { Result } from '../cache/cache-file.js'
import { compileComponent } from '../compile/compile-component.js'
import type { Component } from '../compile/component.js'
import { SourceFile } from '../source/source-file.js'
import { Build } from '../tasks/task-runner.js'
import { runSteps } from '../project/steps.js'
import { Workspace } from '../tasks/workspace.js'
import type { WorkerJob } from './compile-worker.js'

let workspace: Workspace | undefined

function compile({ file, text, hash, options, settings, compilerFile }: WorkerJob): Result | undefined {
  workspace ??= new Workspace(settings.root, fs)
  workspace.vue.isShared = false
  // A hook on `require` in the main thread may have led to another Vue.
  if (workspace.vue.compilerFile !== compilerFile) return undefined
  // Right for most tags. The result lists each answer, so a wrong one only costs the work.
  if (options.compilerOptions?.isCustomElement) options.compilerOptions.isCustomElement = () => false
  const task = new Build(workspace, options, settings).startTask()
  const value = runSteps(compileComponent(new SourceFile(file, text), task)) as Component
  // As with the cache, a failure is never taken on trust.
  return task.report.failed ? undefined : { hash, inputs: task.inputs.toRecord(), value }
}

parentPort!.on('message', (job: WorkerJob) => parentPort!.postMessage(compile(job)))
