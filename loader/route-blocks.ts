import type { Compiler } from 'webpack'
import { arrangeLoaders, type Matched } from './arrange.js'
import {
  isComponentLoader,
  isThreadLoader,
  type LoaderItem,
  STEPS,
  stringify,
  without,
} from './loader-items.js'
import { type BlockQuery, readBlockQuery, requestFor, splitResource, matchResourceFor } from './requests.js'
import { hasOwnTypeScript } from './missing-rule.js'
import type { Owner, RuleSettings } from './owners.js'
import type { Session } from './session.js'
import { isCssLoader } from './tools/css-loader.js'

type Factory = Parameters<Parameters<Compiler['hooks']['normalModuleFactory']['tap']>[1]>[0]

/** What webpack is about to make a module of. */
interface ModuleData extends RuleSettings {
  request: string
  userRequest: string
  resource: string
  matchResource?: string
  loaders: LoaderItem[]
  type: string
  settings: { type: string; parser?: object; generator?: object }
  parser?: unknown
  parserOptions?: object
  generator?: unknown
}

interface ContextInfo {
  issuer: string
  issuerLayer?: string | null
}

interface ResolveData {
  context: string
  contextInfo?: ContextInfo
  /** Where webpack 4 has the same. */
  resourceResolveData?: { context: { issuer: string } }
  dependencies: object[]
  /** In webpack 4 the two are one object. */
  createData?: ModuleData
}

interface Resolved {
  resolveData: ResolveData
  data: ModuleData
  factory: Factory
  compiler: Compiler
}

/** Requests that are made only to see which loaders the rules give them. */
const probes = new WeakMap<object, (loaders: LoaderItem[]) => void>()

/** Once webpack has matched the user's rules against a block, adds sfcloom's steps to its loaders. */
export function routeBlocks(factory: Factory, session: Session, compiler: Compiler): void {
  factory.hooks.afterResolve.tapAsync('sfcloom', (given, done) => {
    const resolveData = given as unknown as ResolveData
    const data = resolveData.createData ?? (given as unknown as ModuleData)
    const report = probes.get(resolveData.dependencies[0])
    if (report) {
      report(data.loaders)
      return done(null, false)
    }
    const finish = (): void => (resolveData.createData ? done() : done(null, given as never))
    const pending = route({ resolveData, data, factory, compiler }, session)
    if (pending) pending.then(finish, done)
    else finish()
  })
}

/** This runs for every import in the build, so it makes a promise only when it must wait. */
function route(resolved: Resolved, session: Session): Promise<void> | void {
  const { resolveData, data } = resolved
  if (!data.resource?.includes('?vue&') && !data.loaders?.some(isComponentLoader)) return
  const { file, query } = splitResource(data.resource)
  const block = readBlockQuery(query)
  // style-loader, or one of its kin, asks for the block again.
  if (block && data.loaders.some(({ loader }) => loader === STEPS.pickBlock.loader)) return
  const { issuer, issuerLayer } = contextInfoOf(resolveData)
  const ownerFile = block?.external ? splitResource(issuer).file : file
  const owner =
    block && data.matchResource ? session.owners.addBlock(file, query, ownerFile, issuerLayer) : undefined
  if (!block || !owner) {
    if (data.loaders.some(isComponentLoader)) noteComponent(data, file, query, session)
    return
  }

  const isPreprocessed = block.type === 'template' && (block.lang ?? 'html') !== 'html'
  // Plugins built on unplugin add `enforce: 'post'` rules for `.vue` files, and mean their blocks too.
  const hasLaterLoaders = !isComponentLoader(owner.loaders[0])
  if (!isPreprocessed && !hasLaterLoaders) return arrange(resolved, block, owner, {})

  const { context } = resolveData
  const resource = requestFor(file, context) + query
  return Promise.all([
    isPreprocessed
      ? probe(`${matchResourceFor(file, block.lang!, context)}${query}!=!${resource}`, resolved)
      : undefined,
    hasLaterLoaders ? probe(`-!${resource}`, resolved) : undefined,
    hasLaterLoaders && !block.external ? probe(resource, resolved) : [],
  ]).then(([preprocessors, postLoaders, byRealName]) => {
    const laterLoaders = without(byRealName, without(byRealName, owner.loaders))
    arrange(resolved, block, owner, {
      preprocessors,
      postLoaders,
      laterLoaders: without(laterLoaders, owner.earlierLoaders),
    })
  })
}

/** A module has one match resource, so this asks the factory what it would give a block under another name. */
function probe(request: string, { resolveData, factory }: Resolved): Promise<LoaderItem[]> {
  return new Promise((resolve, reject) => {
    const dependency = { request, category: 'esm' }
    probes.set(dependency, resolve)
    factory.create(
      {
        context: resolveData.context,
        contextInfo: contextInfoOf(resolveData),
        dependencies: [dependency],
      } as never,
      (error) => (error ? reject(error) : resolve([])),
    )
  })
}

function arrange(
  { data, factory, compiler }: Resolved,
  block: BlockQuery,
  owner: Owner,
  probed: Partial<Matched>,
): void {
  const isNativeCss = data.type.startsWith('css') && !data.loaders.some(isCssLoader)
  const matched = { ...probed, loaders: data.loaders, isNativeCss }
  data.loaders = arrangeLoaders(block, matched, owner)
  // The made-up name has done its work. Without it, stats and `issuer` conditions see the real file.
  // Only webpack's own support for TypeScript and CSS still goes by it.
  const isOwnTypeScript = hasOwnTypeScript(compiler) && (block.lang === 'ts' || block.isTypeScript)
  const needsName = isOwnTypeScript || (isNativeCss && block.external)
  if (!needsName) data.matchResource = undefined
  // The imports of a script are the component's, so `resolve` on the `.vue` rule is meant for them.
  if (owner.resolveOptions && !block.external) {
    const merge = compiler.webpack?.util.cleverMerge ?? ((a: object, b: object) => ({ ...a, ...b }))
    data.resolveOptions = merge(owner.resolveOptions, data.resolveOptions ?? {}) as object
  }
  data.userRequest = data.resource
  data.request = stringify(data.loaders, data.resource)
  if (isNativeCss) configureNativeCss(data, block, factory)
}

function contextInfoOf({ contextInfo, resourceResolveData }: ResolveData): ContextInfo {
  return contextInfo ?? resourceResolveData!.context
}

/** The main module may come from webpack's cache, so its loader cannot be relied on to introduce it. */
function noteComponent(data: ModuleData, file: string, query: string, session: Session): void {
  // In thread-loader's worker, functions in the options would be lost. The main module is quick to make.
  const position = data.loaders.findIndex(isComponentLoader)
  data.loaders = data.loaders.filter((item, index) => index > position || !isThreadLoader(item))
  session.owners.add(file, query, data.loaders, data)
}

function configureNativeCss(data: ModuleData, block: BlockQuery, factory: Factory): void {
  if (!block.module && !block.inline) return
  const { settings } = data
  if (block.module) data.type = settings.type = 'css/module'
  if (block.inline) data.parserOptions = settings.parser = { ...settings.parser, exportType: 'text' }
  data.parser = factory.getParser(data.type, settings.parser as never)
  data.generator = factory.getGenerator(data.type, settings.generator as never)
}
