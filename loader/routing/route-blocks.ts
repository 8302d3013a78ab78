import path from 'node:path'
import type { Compiler } from 'webpack'
import { hasOwnTypeScript } from '../errors/missing-rule.js'
import type { WebpackState } from '../state.js'
import { isCssLoader } from '../tools/css-loader.js'
import { arrangeLoaders } from './arrange.js'
import { isNamedLikeModule } from './css-modules.js'
import { isComponentLoader, isPickingStep, isThreadLoader, stringify } from './loader-items.js'
import { applySettings, configureNativeCss, type ModuleData } from './module-settings.js'
import type { Owner } from './owners.js'
import { matchRealName } from './real-name.js'
import { type BlockQuery, nameInLanguage, readBlockQuery, splitResource } from './requests.js'
import { type ContextInfo, type Factory, type Matchable, RuleMatcher } from './rule-matcher.js'
import { matchSrcQuery } from './src-query.js'

interface ResolveData {
  contextInfo?: ContextInfo
  /** Where webpack 4 has the same. */
  resourceResolveData?: { context: ContextInfo }
  /** In webpack 4 the two are one object. */
  createData?: ModuleData
}

interface Router {
  state: WebpackState
  compiler: Compiler
  factory: Factory
  matcher: RuleMatcher
}

const moduleDataOf = (given: object): ModuleData => (given as ResolveData).createData ?? (given as ModuleData)

/** Once webpack has matched the user's rules against a block, adds sfcloom's steps to its loaders. */
export function routeBlocks(factory: Factory, state: WebpackState, compiler: Compiler): void {
  const router = { state, compiler, factory, matcher: new RuleMatcher(factory, compiler) }
  factory.hooks.afterResolve.tapAsync('sfcloom', (given, done) => {
    const finish = (): void => ('createData' in given ? done() : done(null, given as never))
    const { contextInfo, resourceResolveData } = given as ResolveData
    const pending = route(moduleDataOf(given), contextInfo ?? resourceResolveData!.context, router)
    if (pending) pending.then(finish, done)
    else finish()
  })
  // The late stage lets NormalModuleReplacementPlugin swap the file first.
  factory.hooks.afterResolve.tap({ name: 'sfcloom', stage: 100 }, (given) => {
    const data = moduleDataOf(given)
    if (data.loaders?.some(isComponentLoader)) noteComponent(data, state)
  })
}

/** This runs for every import in the build, so it makes a promise only for a block. */
function route(data: ModuleData, contextInfo: ContextInfo, router: Router): Promise<void> | undefined {
  if (!data.matchResource || !data.resource.includes('?vue&')) return undefined
  const { file, query } = splitResource(data.resource)
  const block = readBlockQuery(query)
  // style-loader, or one of its kin, may be asking for the block again.
  if (!block || data.loaders.some(isPickingStep)) return undefined
  const ownerFile = block.external ? splitResource(contextInfo.issuer).file : file
  const owner = router.state.owners.addBlock(file, query, ownerFile, contextInfo.issuerLayer)
  const { file: name } = splitResource(data.matchResource)
  const descriptionData = data.resourceResolveData?.descriptionFileData
  return owner && arrange(data, block, owner, { name, file, query, contextInfo, descriptionData }, router)
}

async function arrange(
  data: ModuleData,
  block: BlockQuery,
  owner: Owner,
  named: Matchable,
  { compiler, factory, matcher }: Router,
): Promise<void> {
  const real = await matchRealName(block, owner, named, matcher)
  const {
    loaders: ofSrc,
    forText,
    settings = [],
  } = block.srcQuery ? await matchSrcQuery(block, named, matcher) : {}
  real.blockLoaders ??= forText
  real.blockSettings.push(...settings)
  await applySettings(data, real, factory, compiler)
  const isPreprocessed = block.type === 'template' && (block.lang ?? 'html') !== 'html'
  const inLanguage =
    isPreprocessed && matcher.effects({ ...named, name: nameInLanguage(named.file, block.lang!) })
  const preprocessors = inLanguage ? await matcher.allLoaders(inLanguage, named.contextInfo) : undefined
  const isUnclaimed = data.loaders.length === 0 && data.type.startsWith('javascript')
  const loaders = ofSrc ?? (isUnclaimed ? real.fallback : data.loaders)
  const isNativeCss = data.type.startsWith('css') && !loaders.some(isCssLoader)
  data.loaders = arrangeLoaders(block, { ...real, loaders, preprocessors, isNativeCss }, owner)

  // The made-up name has done its work. Without it, stats and `issuer` conditions see the real file.
  // Only webpack's own support for TypeScript and CSS still goes by it.
  const isOwnTypeScript = hasOwnTypeScript(compiler) && (block.lang === 'ts' || block.isTypeScript)
  const isOwnCss = isNativeCss && (block.external || (!block.module && isNamedLikeModule(block, named.file)))
  if (!isOwnTypeScript && !isOwnCss) data.matchResource = undefined
  data.userRequest = data.resource
  data.request = stringify(data.loaders, data.resource)
  if (isNativeCss) await configureNativeCss(data, block, factory, compiler)
}

/** The main module may come from webpack's cache, so its loader cannot be relied on to introduce it. */
function noteComponent(data: ModuleData, state: WebpackState): void {
  const { file, query } = splitResource(data.resource)
  // In thread-loader's worker, functions in the options would be lost. The main module is quick to make.
  const position = data.loaders.findLastIndex(isComponentLoader)
  data.loaders = data.loaders.filter((item, index) => index > position || !isThreadLoader(item))
  // A swapped file keeps the folder of the one that it replaced, and its blocks are not there.
  const asked = data.resourceResolveData?.path
  if (asked && path.dirname(asked) !== path.dirname(file)) data.context = path.dirname(file)
  state.owners.add(file, query, data.loaders, data.layer)
}
