import path from 'node:path'
import type { Compiler } from 'webpack'
import { arrangeLoaders } from './arrange.js'
import { configureCssLoader, isCssLoader } from './arrange-style.js'
import { isComponentLoader, isThreadLoader, type LoaderItem, STEPS, stringify } from './loader-items.js'
import { type BlockQuery, readBlockQuery, requestFor, splitResource, withExtension } from './requests.js'
import { hasOwnTypeScript } from './missing-rule.js'
import type { Session } from './session.js'

type Factory = Parameters<Parameters<Compiler['hooks']['normalModuleFactory']['tap']>[1]>[0]

/** What webpack is about to make a module of. */
interface ModuleData {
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

interface ResolveData {
  context: string
  contextInfo: { issuer: string }
  dependencies: object[]
  /** In webpack 4 the two are one object. */
  createData?: ModuleData
}

/** Once webpack has matched the user's rules against a block, adds sfcloom's steps to its loaders. */
export function routeBlocks(factory: Factory, session: Session, compiler: Compiler): void {
  const probes = new WeakMap<object, (loaders: LoaderItem[]) => void>()

  // webpack joins a relative match resource to the folder without escaping that, and then cuts it at `#` or `?`.
  factory.hooks.beforeResolve.tap('sfcloom', (data) => {
    if (!compiler.webpack || !/[#?]/.test(data.context) || !/^\.[^!]*\?vue&type=[^!]*!=!/.test(data.request))
      return
    const folder = data.context.replace(/[#?]/g, '\0$&')
    data.request = data.request.replace(/^.*?(?=\?vue&type=)/, (match) => path.join(folder, match))
  })

  factory.hooks.afterResolve.tapAsync('sfcloom', (given, done) => {
    const resolveData = given as unknown as ResolveData
    const data = resolveData.createData ?? (given as unknown as ModuleData)
    const finish = (): void => (resolveData.createData ? done() : done(null, given as never))
    const report = probes.get(resolveData.dependencies[0])
    if (report) {
      report(data.loaders)
      return done(null, false)
    }
    if (!data.resource?.includes('?vue&') && !data.loaders?.some(isComponentLoader)) return finish()

    const { file, query } = splitResource(data.resource)
    const block = readBlockQuery(query)
    if (block && data.loaders.some(({ loader }) => loader === STEPS.pickBlock.loader)) {
      data.loaders = configureCssLoader(block, data.loaders)
      return finish()
    }
    const ownerFile = block?.external ? splitResource(resolveData.contextInfo.issuer).file : file
    const owner = block && data.matchResource ? session.addBlock(file, query, ownerFile) : undefined
    if (!block || !owner) {
      if (data.loaders.some(isComponentLoader)) noteComponent(data, file, query, session)
      return finish()
    }

    const arrange = (preprocessors?: LoaderItem[]): void => {
      const isNativeCss = data.type.startsWith('css') && !data.loaders.some(isCssLoader)
      const loaders = arrangeLoaders(block, { loaders: data.loaders, preprocessors, isNativeCss }, owner)
      data.loaders = configureCssLoader(block, loaders)
      // The made-up name has done its work. Without it, stats and `issuer` conditions see the real file.
      // Only webpack's own TypeScript support still goes by it.
      const needsName = hasOwnTypeScript(compiler) && (block.lang === 'ts' || block.isTypeScript)
      if (!needsName) data.matchResource = undefined
      data.userRequest = data.resource
      data.request = stringify(data.loaders, data.resource)
      if (isNativeCss) configureNativeCss(data, block, factory)
      finish()
    }
    if (block.type !== 'template' || (block.lang ?? 'html') === 'html') return arrange()

    // A module has one match resource, so ask the factory what it would give the template's language.
    const request = requestFor(file, resolveData.context)
    const dependency = {
      request: `${withExtension(request, block.lang!)}${query}!=!${request}${query}`,
      category: 'esm',
    }
    let preprocessors: LoaderItem[] = []
    probes.set(dependency, (loaders) => (preprocessors = loaders))
    const { context, contextInfo } = resolveData
    factory.create({ context, contextInfo, dependencies: [dependency] } as never, (error) =>
      error ? done(error) : arrange(preprocessors),
    )
  })
}

/** The main module may come from webpack's cache, so its loader cannot be relied on to introduce it. */
function noteComponent(data: ModuleData, file: string, query: string, session: Session): void {
  // In thread-loader's worker, functions in the options would be lost. The main module is quick to make.
  const position = data.loaders.findIndex(isComponentLoader)
  data.loaders = data.loaders.filter((item, index) => index > position || !isThreadLoader(item))
  session.addOwner(file, query, data.loaders)
}

function configureNativeCss(data: ModuleData, block: BlockQuery, factory: Factory): void {
  if (!block.module && !block.inline) return
  const { settings } = data
  if (block.module) data.type = settings.type = 'css/module'
  if (block.inline) data.parserOptions = settings.parser = { ...settings.parser, exportType: 'text' }
  data.parser = factory.getParser(data.type, settings.parser as never)
  data.generator = factory.getGenerator(data.type, settings.generator as never)
}
