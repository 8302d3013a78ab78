import type { Result } from '../cache/cache-file.js'
import type { Afterthoughts } from '../compile/compile-component.js'
import { type CompileTask, findingsOf } from '../compile/compile-task.js'
import { type CompiledComponent, type LoadedComponent, STYLES_ALONE } from '../compile/compiled-component.js'
import { usualScopeId } from '../compile/scope-id.js'
import { mayImport, readPartials } from '../compile/style/partials.js'
import * as say from '../messages/catalogue/index.js'
import { hasErrors } from '../messages/diagnostic.js'
import { SetupError } from '../messages/thrown.js'
import { isCustomElement } from '../options/interpret.js'
import type { Findings, Resolve } from '../project/host.js'
import { dependenciesOf } from '../project/input-recorder.js'
import { type Awaitable, runSteps, type Steps, wait } from '../project/steps.js'
import { relativePath } from '../source/paths.js'
import { hashText, type SourceFile } from '../source/source-file.js'
import type { TaskRunner } from './task-runner.js'

/** Compiles a component, or takes it from the cache. It gets another scope id if a rival has the usual one. */
export function* loadComponent(
  source: SourceFile,
  query: string,
  runner: TaskRunner,
  resolve?: Resolve,
): Steps<LoadedComponent> {
  const hash = `${source.hash} ${isCustomElement(runner.options, source.path)}`
  const compile = (task: CompileTask, afterthoughts?: Afterthoughts): Awaitable<CompiledComponent> => {
    // A build that the cache serves whole never loads the compiling code.
    const { compileComponent } =
      require('../compile/compile-component.js') as typeof import('../compile/compile-component.js')
    return runSteps(compileComponent(source, task, afterthoughts))
  }
  const delegate = (): Promise<Result | undefined> | undefined => askWorker(source, hash, runner)
  const part = query === STYLES_ALONE ? '' : query
  const work = { file: source.path, part, hash, run: compile, delegate }
  const again = (name: string, afterthoughts: Afterthoughts): Awaitable<Result<CompiledComponent>> => {
    const whole = `${hash} ${hashText(JSON.stringify(afterthoughts))}`
    const run = (task: CompileTask): Awaitable<CompiledComponent> => compile(task, afterthoughts)
    return runner.cached({ file: source.path, part: `${part}#${name}`, hash: whole, run }, resolve)
  }
  let result = yield* wait(runner.cached(work, resolve))

  // Apart from the cached result, so that an edit to a shared partial does not compile every component again.
  const reading = result.value.styles.some(mayImport) ? runner.startTask(resolve) : undefined
  const partials = reading && (yield* readPartials(result.value.styles, source, reading.inputs))
  if (partials?.some(Boolean)) result = yield* wait(again('partials', { partials }))
  const rival = findRival(source, result.value, runner)
  if (rival) result = yield* wait(again('rival', { partials, hasRival: true }))

  const dependencies = dependenciesOf(result.inputs, runner.workspace.snapshot)
  if (rival) dependencies.files.push(rival)
  // package.json has a part in the scope id. The compile cache has that in its key, but a bundler's cache does not.
  if (result.value.styles.some(({ needsId }) => needsId)) {
    const { snapshot, ownPackage } = runner.workspace
    for (const file of new Set(['package.json', ownPackage.file].map((name) => snapshot.pathOf(name))))
      dependencies[snapshot.kindOf(file) === 'missing' ? 'missing' : 'files'].push(file)
  }
  const loaded: LoadedComponent = { ...result.value, source, query, dependencies }
  if (reading) addFindings(loaded, findingsOf(reading))
  if (query === STYLES_ALONE) return stylesAlone(loaded)
  if (loaded.isCustomElement && loaded.script && runner.options.customElement !== true)
    yield* addShadowChildren(loaded, runner, resolve)
  return loaded
}

function addFindings(loaded: LoadedComponent, { dependencies, diagnostics }: Required<Findings>): void {
  loaded.dependencies.files.push(...dependencies.files)
  loaded.dependencies.missing.push(...dependencies.missing)
  if (diagnostics.length > 0) loaded.diagnostics = [...loaded.diagnostics, ...diagnostics]
}

/** The component's ordinary import reports all but a failure, which the next build must not take from a cache. */
function stylesAlone(loaded: LoadedComponent): LoadedComponent {
  const diagnostics = loaded.diagnostics.filter(({ severity }) => severity === 'error')
  const others = { script: undefined, template: undefined, customBlocks: [], cssVarsCode: undefined }
  return { ...loaded, ...others, diagnostics, isCustomElement: true }
}

function* addShadowChildren(loaded: LoadedComponent, runner: TaskRunner, resolve?: Resolve): Steps<void> {
  if (hasErrors(loaded.diagnostics)) return
  const { findShadowChildren } =
    require('../compile/style/shadow-children.js') as typeof import('../compile/style/shadow-children.js')
  // Not cached, since no record covers what the option `customElement` says of each child.
  const task = runner.startTask(resolve)
  loaded.shadowChildren = yield* findShadowChildren(loaded.source, task)
  addFindings(loaded, findingsOf(task))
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
