import path from 'node:path'
import {
  type Build,
  formatDiagnostic,
  hasErrors,
  isSystemFailure,
  type Output,
  type Resolve,
} from '../shared/index.js'
import type { SourceMap } from '../shared/source/index.js'
import { keepLog } from './errors/terminal-logs.js'
import { isPickingStep, type LoaderItem } from './routing/loader-items.js'
import type { Owner } from './routing/owners.js'
import { type BlockQuery, readBlockQuery, splitResource } from './routing/requests.js'
import { type Context, handOverKey, WebpackState } from './state.js'

export interface BlockContext {
  state: WebpackState
  build: Build
  owner: Owner
  block: BlockQuery
  /** The file that webpack read. */
  file: string
  /** Names the module in `state.handedOver`. */
  key: string
}

/** Absent for a file that is no block: css-loader runs a block's loaders on what the block imports. */
export function blockContext(context: Context): BlockContext | undefined {
  const block = readBlockQuery(context.resourceQuery)
  if (!block) return undefined
  const state = WebpackState.of(context)
  const { resourcePath, resourceQuery: query } = context
  // `appendExtension` may have changed the path.
  const ownerOf = (name: string): Owner | undefined =>
    state.owners.ofBlock(name, query, context._module?.layer)
  const file = [resourcePath, resourcePath.replace(/\.vue$/, '')].find(ownerOf) ?? resourcePath
  const owner = ownerOf(file) ?? ownerFromRequest(context, block, state.project.root)
  const key = handOverKey(file, query, context._module?.layer)
  return { state, build: state.buildFor(context, owner.options), owner, block, file, key }
}

/** For a request that spells out its loaders, and so has met neither the plugin nor a main module. */
function ownerFromRequest(context: Context, { issuerPath }: BlockQuery, root: string): Owner {
  const loaders = loaderItems(context).filter(isPickingStep)
  const file = issuerPath ? path.resolve(root, issuerPath) : context.resourcePath
  return { file, query: '', options: loaders[0]?.options, loaders, earlierLoaders: [] }
}

export function loaderItems(context: Context): LoaderItem[] {
  return context.loaders.map(({ path, options, ident }) => ({ loader: path, options, ident }) as LoaderItem)
}

export function isJavaScriptModule(context: Context): boolean {
  return context._module?.type.startsWith('javascript') !== false
}

/** Loaders pass a map as an object or as JSON, and none as anything falsy. */
export function readMap(given: SourceMap | string | null | undefined): SourceMap | undefined {
  return typeof given === 'string' && given
    ? (JSON.parse(given) as SourceMap)
    : (given as SourceMap) || undefined
}

export function resolverOf(context: Context): Resolve {
  return async (specifier, importer) => {
    try {
      const found = await context.getResolve({ dependencyType: 'esm' })(path.dirname(importer), specifier)
      return found ? splitResource(found).file : undefined
    } catch (thrown) {
      // webpack throws for a request that leads nowhere too.
      if (isSystemFailure(thrown)) throw thrown
      return undefined
    }
  }
}

/** Runs one of sfcloom's loaders, and gives webpack its code, map, dependencies and diagnostics. */
export function respond(context: Context, work: () => Promise<Output>): void {
  const done = context.async()
  work().then(
    (output) => {
      registerWith(context, output)
      done(null, output.code, output.map as Parameters<typeof done>[2])
    },
    (error: Error) => done(error.stack === '' ? withoutStack(error.message) : error),
  )
}

export function registerWith(context: Context, { dependencies, diagnostics }: Output): void {
  for (const file of dependencies?.files ?? []) context.addDependency(file)
  // webpack 4 has no list for missing files, but its watcher copes with them among the others.
  for (const file of dependencies?.missing ?? [])
    (context.addMissingDependency ?? context.addDependency)(file)
  if (dependencies?.globals) followGlobals(context, dependencies.globals)
  // webpack saw this package.json before it went, and would not count its return as a change.
  const manifest = dependencies?.missing.length && context._module?.resourceResolveData?.descriptionFilePath
  if (manifest && dependencies.missing.includes(manifest)) context.cacheable(false)
  // The cause may pass with no edit, as a failed read does.
  if (hasErrors(diagnostics)) context.cacheable(false)
  for (const diagnostic of diagnostics) {
    const emit = diagnostic.severity === 'error' ? 'emitError' : 'emitWarning'
    if (diagnostic.severity === 'log') keepLog(context, diagnostic)
    else context[emit](withoutStack(formatDiagnostic(diagnostic)))
  }
}

function followGlobals(
  context: Context,
  globals: NonNullable<NonNullable<Output['dependencies']>['globals']>,
): void {
  const compiler = context._compiler?.root ?? context._compiler
  const project = compiler?.watchMode ? WebpackState.find(compiler)?.project : undefined
  if (project) context.addDependency(project.watchGlobals(globals))
  // No list of files tells a cache on disk of a new declaration, nor a watcher that gets no events from the system.
  const { cache, experiments, watchOptions } = compiler?.options ?? {}
  const caches = [cache, (experiments as { cache?: unknown } | undefined)?.cache]
  const isOnDisk = caches.some((each) => /filesystem|persistent/.test(Object(each).type))
  if (!project || isOnDisk || watchOptions?.poll) context.cacheable(false)
}

export function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { stack: '', hideStack: true })
}
