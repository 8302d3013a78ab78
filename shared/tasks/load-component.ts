import type { Result } from '../cache/cache-file.js'
import { optionsAsData } from '../cache/cache-key.js'
import { SetupError } from '../messages/report.js'
import type { Dependencies, Resolve } from '../project/host.js'
import { isCustomElement } from '../options/meaning.js'
import { dependenciesOf } from '../project/input-recorder.js'
import { relativePath } from '../source/paths.js'
import type { SourceFile } from '../source/source-file.js'
import type { Build } from './task-runner.js'
import type { CompileTask } from '../compile/compile-task.js'
import { type Awaitable, runSteps, type Steps, wait } from '../project/steps.js'
import type { Component } from '../compile/component.js'
import { usualScopeId } from '../compile/scope-id.js'

/** A compiled component, with the file and the import that it came from. */
export interface LoadedComponent {
  component: Component
  source: SourceFile
  /** The query that the `.vue` file was imported with. */
  query: string
  dependencies: Dependencies
}

/** Compiles a component, or takes it from the cache. Any of its modules may ask, in any order: the first pays. */
export function loadComponent(
  source: SourceFile,
  query: string,
  build: Build,
  resolve?: Resolve,
): Awaitable<LoadedComponent> {
  return runSteps(loadWithOwnId(source, query, build, resolve))
}

function* loadWithOwnId(
  source: SourceFile,
  query: string,
  build: Build,
  resolve?: Resolve,
): Steps<LoadedComponent> {
  const hash = `${source.hash} ${isCustomElement(build.options, source.path)}`
  const compile = (task: CompileTask, hasRival = false): Awaitable<Component> => {
    // A build that the cache serves whole never loads the compiling code.
    const { compileComponent } =
      require('../compile/compile-component.js') as typeof import('../compile/compile-component.js')
    return runSteps(compileComponent(source, task, hasRival))
  }
  const delegate = (): Promise<Result | undefined> | undefined => askWorker(source, hash, build)
  const work = { file: source.path, part: query, hash, run: compile, delegate }
  let result = yield* wait(build.cached(work, resolve))
  const rival = findRival(source, result.value, build)
  if (rival) {
    const run = (task: CompileTask): Awaitable<Component> => compile(task, true)
    result = yield* wait(build.cached({ file: source.path, part: `${query}#rival`, hash, run }, resolve))
  }
  const dependencies = dependenciesOf(result.inputs, build.workspace.snapshot)
  if (rival) dependencies.files.push(rival)
  return { component: result.value, source, query, dependencies }
}

/** Another file with this component's id. Styles go by the id, and so does hot reload. */
function findRival(source: SourceFile, { id, styles }: Component, build: Build): string | undefined {
  const { settings, options, workspace } = build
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
      `${relativePath(root, source.path)}:1:1: This component has the same scope id as ` +
        `${relativePath(root, earlier)} (data-v-${id}). The one that is built later gets another, and a server ` +
        'cannot know which that is in the build for the browser. Rename one of the two.',
    )
  }
  return onDisk ?? earlier
}

function askWorker(source: SourceFile, hash: string, build: Build): Promise<Result | undefined> | undefined {
  const { options, settings, workspace } = build
  const { worker, vue, root } = workspace
  const data = worker && !source.isInvalid && !vue.replacement && optionsAsData(options)
  if (!data || !worker.isRunningFor(source.path, options, root, build.isCold)) return undefined
  return worker.compile({
    file: source.path,
    text: source.savedText,
    hash,
    options: { ...data, customElement: isCustomElement(options, source.path) },
    settings,
    compilerFile: vue.compilerFile,
  })
}
