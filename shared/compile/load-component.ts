import type { Result } from '../cache/cache-file.js'
import { optionsAsData } from '../cache/cache-key.js'
import { type Diagnostic, Report } from '../diagnostics/report.js'
import type { Dependencies, Resolve } from '../host.js'
import { isCustomElement } from '../options/meaning.js'
import { dependenciesOf } from '../project/input-recorder.js'
import { relativePath } from '../project/paths.js'
import type { SourceFile } from '../source/source-file.js'
import { FILE_START } from '../source/source-maps.js'
import type { Build } from '../state/build.js'
import type { CompileTask } from '../state/compile-task.js'
import { andThen, type Awaitable, runSteps } from '../state/steps.js'
import { type Component, hasScopedStyle } from './component.js'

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
  const hash = `${source.hash} ${isCustomElement(build.options, source.path)}`
  const delegate = (): Promise<Result | undefined> | undefined => askWorker(source, hash, build)
  const run = (task: CompileTask): Awaitable<Component> => {
    // A build that the cache serves whole never loads the compiling code.
    const { compileComponent } = require('./compile-component.js') as typeof import('./compile-component.js')
    return runSteps(compileComponent(source, task))
  }
  return andThen(
    build.cached({ file: source.path, part: query, hash, run, delegate }, resolve),
    ({ value, inputs }) => ({
      component: value,
      source,
      query,
      dependencies: dependenciesOf(inputs, build.workspace.snapshot),
    }),
  )
}

function askWorker(source: SourceFile, hash: string, build: Build): Promise<Result | undefined> | undefined {
  const { options, settings, workspace } = build
  const { worker, vue, root } = workspace
  const data = worker && !source.invalid && !vue.replacement && optionsAsData(options)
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

/** The component's own diagnostics, and what only shows beside the other components. */
export function diagnose({ component, source }: LoadedComponent, build: Build): Diagnostic[] {
  const { scopeIds, root } = build.workspace
  const file = relativePath(root, source.path)
  if (!hasScopedStyle(component)) scopeIds.release(file)
  const other = hasScopedStyle(component) && scopeIds.claim(component.id, file)
  if (!other) return component.diagnostics
  const report = new Report(root)
  const message =
    `This component has the same scope id as ${other} (data-v-${component.id}), so the scoped styles of each ` +
    'reach the other. Rename one, or move the root (`context` in webpack, `root` in Rollup) above both.'
  report.add('warning', message, source, component.styles.find((style) => style.scoped)?.start ?? FILE_START)
  return [...component.diagnostics, ...report.diagnostics]
}
