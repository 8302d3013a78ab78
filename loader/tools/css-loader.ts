import { loaderItems } from '../context.js'
import { isNamedLikeModule, withOwnClassNames } from '../routing/css-modules.js'
import { isFromPackage, isPreprocessor, type LoaderItem, STEPS } from '../routing/loader-items.js'
import { type LoaderOptions, overrideOptions, parseOptions, versionOf } from '../routing/loader-options.js'
import { type BlockQuery, nameInLanguage, readBlockQuery } from '../routing/requests.js'
import type { Context } from '../state.js'
import { keepUnresolvedUrls, linksOtherLanguage, markComposedSheets } from './css-loader-links.js'

export const isCssLoader = isFromPackage('css-loader')
const isStyleLoader = isFromPackage('style-loader')
const isExtractLoader = isFromPackage('mini-css-extract-plugin')

/**
 * An option of the step that runs just before css-loader. It is part of a request, so it is still known when
 * style-loader asks for the block again, and in the sheets that css-loader links.
 */
type Flag = 'inline' | 'locals' | 'extracted' | 'as-given'

/** Marks a sheet that a CSS module takes names from, and so must be compiled as that module was. */
const COMPOSED = /[?&]composed(=locals)?$/

export function flagFor(block: BlockQuery, loaders: LoaderItem[], mayAdapt: boolean): Flag | undefined {
  const index = loaders.findIndex(isCssLoader)
  if (index < 0) return undefined
  if (!mayAdapt) return 'as-given'
  if (block.inline) return 'inline'
  if (block.module && index > 0 && starvesExtraction(loaders[index], loaders[index - 1])) return 'extracted'
  const isLost = index > 0 && hasNamedExports(loaders[index]) && !keepsNamedExports(loaders[index - 1])
  return block.module && isLost ? 'locals' : undefined
}

/** Nuxt sets `exportOnlyLocals` for its server on options that its client shares, which then has no CSS to extract. */
function starvesExtraction(cssLoader: LoaderItem, next: LoaderItem): boolean {
  return isExtractLoader(next) && Boolean(asObject(parseOptions(cssLoader.options).modules).exportOnlyLocals)
}

/** vue-style-loader drops the named exports of class names, and css-loader 7 makes nothing else by default. */
function keepsNamedExports(item: LoaderItem): boolean {
  if (parseOptions(item.options).esModule === false) return false
  if (isStyleLoader(item)) return versionOf(item.loader, 'style-loader')[0] >= 4
  const [major, minor] = isExtractLoader(item) ? versionOf(item.loader, 'mini-css-extract-plugin') : [0, 0]
  return major > 2 || (major === 2 && minor >= 8)
}

function hasNamedExports({ loader, options }: LoaderItem): boolean {
  const { modules, esModule, exportType = 'array' } = parseOptions(options)
  const { namedExport = versionOf(loader, 'css-loader')[0] >= 7 } = Object(modules) as LoaderOptions
  // The export types other than 'array' need named exports.
  return Boolean(namedExport) && esModule !== false && exportType === 'array'
}

/** Changes what css-loader, which runs next, cannot work without. Returns the CSS to give it. */
export async function adaptCssLoader(context: Context, original: string): Promise<string> {
  const items = loaderItems(context)
  const index = context.loaderIndex - 1
  const { flag } = parseOptions(items[context.loaderIndex].options) as { flag?: Flag }
  const block = readBlockQuery(context.resourceQuery)
  if (index < 0 || !isCssLoader(items[index]) || flag === 'as-given') return original
  const given = parseOptions(items[index].options)
  const [version] = versionOf(items[index].loader, 'css-loader')
  const composed = COMPOSED.exec(context.resourceQuery)
  let css = original
  let changes: LoaderOptions = {}

  if (flag === 'inline') {
    // A custom element takes the text of the result, which would end in the map, and so hold the whole file.
    changes = {
      sourceMap: false,
      modules: false,
      ...(await keepUnresolvedUrls(context, css, given, version)),
    }
    if (given.exportType) changes.exportType = 'array'
    if (given.onlyLocals) changes.onlyLocals = false
    // The component takes its class names from the page's copy of this sheet.
    if (block?.isShadowCopy && block.module) {
      const salt = block.hasSibling ? block.module : undefined
      const modules = moduleOptions(given.modules, version, false, salt)
      changes.modules = namedAsOnThePage(modules, context, items[index])
    }
  } else if (block?.module || composed) {
    // A class named `default` has no named export of its own.
    const wantsLocals = composed ? Boolean(composed[1]) : flag === 'locals' || /\.default(?![\w-])/.test(css)
    const asLocals = wantsLocals && hasNamedExports(items[index])
    const isForced = !isModuleAlready(
      context,
      given.modules,
      context._module?.matchResource ?? context.resourcePath,
    )
    const salt = block?.hasSibling ? block.module : undefined
    if (isForced || asLocals || salt) changes.modules = moduleOptions(given.modules, version, asLocals, salt)
    // Without named exports css-loader 7 renames `a-b`, which nobody asked for where it was to make no modules.
    if (isForced && version >= 7 && !hasNamedExports(items[index]) && given.exportType === undefined)
      (changes.modules as LoaderOptions).exportLocalsConvention ??= 'camel-case'
    if (isForced || asLocals) css = markComposedSheets(css, asLocals ? 'composed=locals' : 'composed')
  } else if (
    block &&
    isNamedLikeModule(block, context.resourcePath) &&
    (given.modules === undefined || asObject(given.modules).auto)
  ) {
    // css-loader would take `Card.module.vue` for a `.module.css` file.
    if (!isModuleAlready(context, given.modules, nameInLanguage(context.resourcePath, block.lang!)))
      changes.modules = false
  }
  const needsCss = flag === 'extracted' && context.target === 'web'
  if (needsCss) changes.modules = { ...asObject(changes.modules ?? given.modules), exportOnlyLocals: false }

  const counted = Number(given.importLoaders) || 0
  if (counted > 0 || flag === 'inline' || needsCss || css !== original)
    changes.importLoaders = 1 + countForLinkedSheets(items.slice(context.loaderIndex + 1), counted, css)
  if (Object.keys(changes).length > 0) overrideOptions(context, index, changes)
  return css
}

/**
 * Most configs count `importLoaders` without the scoping step, but Vue CLI's count has it. So the last one is
 * left out if it is a preprocessor that no linked sheet needs: Stylus would evaluate the `min()` of plain CSS.
 */
function countForLinkedSheets(after: LoaderItem[], counted: number, css: string): number {
  const pick = after.findIndex(({ loader }) => loader === STEPS.pickBlock.loader)
  const available = pick < 0 ? after.length : pick
  if (counted === 0 || counted > available) return Math.min(counted, available)
  return isPreprocessor(after[counted - 1]) && !linksOtherLanguage(css) ? counted - 1 : counted
}

type NameClass = (context: object, pattern: string, name: string, options: object) => string | undefined

/** On Rspack a shadow root's copy has a `matchResource` and the page's has none, and css-loader would hash that. */
function namedAsOnThePage(modules: LoaderOptions, context: Context, { loader }: LoaderItem): LoaderOptions {
  const { defaultGetLocalIdent } = require(loader) as { defaultGetLocalIdent?: NameClass }
  if (!context._module?.matchResource || !defaultGetLocalIdent) return modules
  const onPage = Object.create(context, { _module: { value: {} } }) as object
  const getLocalIdent: NameClass = (_, pattern, name, options) =>
    (modules.getLocalIdent as NameClass | undefined)?.(onPage, pattern, name, options) ??
    defaultGetLocalIdent(onPage, pattern, name, options)?.replace(/\[local\]/gi, () => name)
  return { ...modules, getLocalIdent }
}

function isModuleAlready(context: Context, modules: unknown, name: string): boolean {
  if (!modules) return false
  const { auto, mode, compileType } = asObject(modules)
  if (mode === 'icss' || compileType === 'icss') return false
  if (typeof auto === 'function') return Boolean(auto(name, context.resourceQuery, context.resourceFragment))
  if (typeof auto === 'object' && auto) return (auto as RegExp).test(name)
  return auto === undefined || (auto === true && /\.modules?\.\w+$/i.test(name))
}

function asObject(modules: unknown): LoaderOptions {
  return typeof modules === 'string' ? { mode: modules } : { ...(Object(modules) as object) }
}

function moduleOptions(given: unknown, version: number, asLocals: boolean, salt?: string): LoaderOptions {
  const options = asObject(given)
  delete options.auto
  // Class names would stay as they are.
  for (const name of ['mode', 'compileType']) if (options[name] === 'icss') delete options[name]
  if (asLocals) {
    options.namedExport = false
    if (version >= 7) options.exportLocalsConvention ??= 'as-is'
  }
  if (!salt) return options
  return withOwnClassNames(
    options,
    salt,
    version >= 6 ? 'localIdentHashSalt' : version >= 4 ? 'localIdentHashPrefix' : 'hashPrefix',
  )
}
