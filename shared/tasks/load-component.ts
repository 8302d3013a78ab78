import type { Result } from '../cache/cache-file.js'
import type { CompileTask } from '../compile/compile-task.js'
import type { CompiledComponent, LoadedComponent } from '../compile/compiled-component.js'
import { usualScopeId } from '../compile/scope-id.js'
import * as say from '../messages/catalogue/index.js'
import { SetupError } from '../messages/thrown.js'
import { isCustomElement } from '../options/interpret.js'
import type { Resolve } from '../project/host.js'
import { dependenciesOf } from '../project/input-recorder.js'
import { type Awaitable, runSteps, type Steps, wait } from '../project/steps.js'
import { relativePath } from '../source/paths.js'
import type { SourceFile } from '../source/source-file.js'
import type { TaskRunner } from './task-runner.js'

/** Compiles a component, or takes it from the cache. It gets another scope id if a rival has the usual one. */
export function* loadComponent(
  source: SourceFile,
  query: string,
  runner: TaskRunner,
  resolve?: Resolve,
): Steps<LoadedComponent> {
  const hash = `${source.hash} ${isCustomElement(runner.options, source.path)}`
  const compile = (task: CompileTask, hasRival = false): Awaitable<CompiledComponent> => {
    // A build that the cache serves whole never loads the compiling code.
    const { compileComponent } =
      require('../compile/compile-component.js') as typeof import('../compile/compile-component.js')
    return runSteps(compileComponent(source, task, hasRival))
  }
  const delegate = (): Promise<Result | undefined> | undefined => askWorker(source, hash, runner)
  const work = { file: source.path, part: query, hash, run: compile, delegate }
  let result = yield* wait(runner.cached(work, resolve))
  const rival = findRival(source, result.value, runner)
  if (rival) {
    const run = (task: CompileTask): Awaitable<CompiledComponent> => compile(task, true)
    result = yield* wait(runner.cached({ file: source.path, part: `${query}#rival`, hash, run }, resolve))
  }
  const dependencies = dependenciesOf(result.inputs, runner.workspace.snapshot)
  if (rival) dependencies.files.push(rival)
  return { ...result.value, source, query, dependencies }
}

/** Another file with this component's id. Styles go by the id, and so does hot reload. */
function findRival(
  source: SourceFile,
  { id, styles }: CompiledComponent,
  runner: TaskRunner,
): string | undefined {
  const { settings, options, workspace } = runner
  const { scopeIds, snapshot, root } = workspace
  const isStyled = styles.some(({ needsId }) => needsId)
  if (!id || !(isStyled || settings.hot)) return undefined
  const idOf = (each: SourceFile): string => usualScopeId(each, settings, options)
  const onDisk = scopeIds
    .lookAlikes(source.path)
    .find((file) => snapshot.kindOf(file) !== 'missing' && idOf(snapshot.readOrThrow(file)) === idOf(source))
  const earlier = onDisk ? undefined : scopeIds.claim(id, source.path)
  if (earlier && settings.isServer) {
    throw new SetupError(
      say.scopeIdCollision(relativePath(root, source.path), relativePath(root, earlier), id),
    )
  }
  return onDisk ?? earlier
}

function askWorker(
  source: SourceFile,
  hash: string,
  runner: TaskRunner,
): Promise<Result | undefined> | undefined {
  const { options, settings, workspace } = runner
  const { worker, vue, root } = workspace
  const data = worker && !source.isInvalid && !vue.replacement && runner.optionsAsData
  if (!data || !worker.isRunningFor(source.path, options, root, runner.isCold)) return undefined
  return worker.compile({
    file: source.path,
    text: source.savedText,
    hash,
    options: { ...data, customElement: isCustomElement(options, source.path) },
    settings,
    compilerFile: vue.compilerFile,
  })
}
