import type { Compiler, RuleSetRule } from 'webpack'
import type { Block } from '../../shared/index.js'
import { blockContext, loaderItems, respond } from '../context.js'
import { type Context, WebpackState } from '../state.js'
import { isCssLoader } from '../tools/css-loader.js'
import { arrangeLoaders } from './arrange.js'
import {
  isPickingStep,
  isStep,
  isThreadLoader,
  type LoaderItem,
  STEPS,
  stringify,
  without,
} from './loader-items.js'
import type { Owner } from './owners.js'
import {
  type BlockQuery,
  leadingQuery,
  matchResourceFor,
  queryOfBlocks,
  readBlockQuery,
  requestFor,
} from './requests.js'

// Rspack lets no plugin change a module's loaders. So there each block first reaches `forwardUnlessArranged`, which
// sees the loaders that the rules chose, and may forward to a request that spells out the right ones.

export function addForwardingRules(compiler: Compiler): void {
  const rules: RuleSetRule[] = [
    {
      resourceQuery: { and: [queryOfBlocks(), { not: /&forwarded=/ }] },
      enforce: 'post',
      loader: STEPS.routeOnRspack.loader,
      // The type that a rule gives the block is not for the module that forwards to it.
      rules: [
        { resourceQuery: [queryOfBlocks('style|custom'), /&in-its-language$/], type: 'javascript/auto' },
      ],
    },
    { resourceQuery: /&forwarded=script$/, type: 'javascript/auto' },
    { resourceQuery: /&forwarded=classes$/, type: 'css/module' },
  ]
  compiler.options.module.rules.push(...rules)
}

/** With the component's options at hand, a block can be rebuilt when Rspack's cache has skipped its main module. */
function pickingStep(owner: Owner): LoaderItem {
  return { ...owner.loaders.at(-1 - owner.earlierLoaders.length), ...STEPS.pickBlock }
}

/** Most scripts and templates lack only the step that picks them. With that in the request, they are one module. */
export function inlinePickingStep(block: Block, owner: Owner, context: Context): string {
  const isCode = block.type === 'script' || (block.type === 'template' && !hasRulesForText(block))
  if (!isCode || owner.earlierLoaders.length > 0) return ''
  return context.utils.contextify(context.context, stringify([pickingStep(owner)], ''))
}

const hasRulesForText = ({ lang = 'html', srcQuery }: Pick<BlockQuery, 'lang' | 'srcQuery'>): boolean =>
  lang !== 'html' || Boolean(srcQuery)

/** What the rules gave a block, and the name that they saw. */
interface Chosen {
  loaders: LoaderItem[]
  match: string
  /** With sfcloom's steps among them, if that has been worked out. */
  arranged?: LoaderItem[]
  forAnyHtml?: LoaderItem[]
}

/** Marks the second request for a template, which Rspack would otherwise take for the same module. */
const IN_ITS_LANGUAGE = '&in-its-language'
const WITHOUT_SRC_QUERY = '&without-src-query'
/** The rules' loaders for a template's compiled code, while those for its language are being found. */
const codeLoaders = new WeakMap<WebpackState, Map<string, Chosen>>()

/** Hot reload would take the block for something that the script imports, and drop the state at every edit. */
const MARK_FOR_HOT_RELOAD = '\nif (module.hot) module.hot.isForwarder = true'

export function forwardUnlessArranged(this: Context): void {
  const match = this._module?.matchResource
  // The user's own import of a block goes to the component's loader.
  if (!match) return
  const given = loaderItems(this).slice(this.loaderIndex + 1)
  const loaders = given.filter((item) => !isPickingStep(item))
  const mayBeArranged = given.length > 0 && isPickingStep(given.at(-1)!) && !loaders.some(isStep)
  const context = mayBeArranged && blockContext(this)
  const arranged = context
    ? arrangeLoaders(context.block, { loaders, isNativeCss: false }, context.owner)
    : undefined
  if (arranged && needsNoChange(loaders, arranged)) return
  const mark = this.hot ? MARK_FOR_HOT_RELOAD : ''
  respond(this, async () => ({ code: forward(this, { loaders, match, arranged }) + mark, diagnostics: [] }))
}

/** `routeOnRspack` stands in for `finishScript`, though not for the pitch that thread-loader needs. */
function needsNoChange(loaders: LoaderItem[], arranged: LoaderItem[]): boolean {
  const wanted = arranged.filter((item) => item !== STEPS.finishScript && item !== STEPS.pickBlock)
  return (
    wanted.length === loaders.length &&
    wanted.every((item, index) => item === loaders[index] && !isThreadLoader(item))
  )
}

function forward(context: Context, matched: Chosen): string {
  const state = WebpackState.of(context)
  const file = context.resourcePath
  const query = context.resourceQuery.replace(IN_ITS_LANGUAGE, '').replace(WITHOUT_SRC_QUERY, '')
  const block = readBlockQuery(query)!
  const owner = state.owners.ofBlock(file, query, context._module?.layer) ?? blockContext(context)!.owner
  const resource = requestFor(file, context.context) + query
  let preprocessors: LoaderItem[] | undefined

  if (block.type === 'template' && hasRulesForText(block)) {
    if (!codeLoaders.has(state)) codeLoaders.set(state, new Map())
    const known = codeLoaders.get(state)!
    const isHtml = (block.lang ?? 'html') === 'html'
    const underItsLanguage = (ruleQuery: string, mark: string): string => {
      const name = matchResourceFor(file, isHtml ? '' : block.lang!, context.context)
      return reexport(`${name}${ruleQuery}${IN_ITS_LANGUAGE}!=!${resource}${mark}`, block)
    }
    if (query === context.resourceQuery) {
      known.set(file + query, matched)
      if (isHtml) return underItsLanguage('?vue&type=template', WITHOUT_SRC_QUERY)
    }
    // The rules for any `.html` file are not for a template, so only what its query adds counts.
    if (context.resourceQuery.endsWith(WITHOUT_SRC_QUERY))
      known.get(file + query)!.forAnyHtml = matched.loaders
    if (!context.resourceQuery.endsWith(IN_ITS_LANGUAGE))
      return underItsLanguage(leadingQuery(block.srcQuery) + query, IN_ITS_LANGUAGE)
    const forCode = known.get(file + query)!
    preprocessors = without(matched.loaders, forCode.forAnyHtml ?? []).filter((item) => !isStep(item))
    matched = forCode
  }

  const marker = matched.loaders.findIndex(({ loader }) => loader === STEPS.compileHtml.loader)
  const blockLoaders = marker < 0 ? [] : matched.loaders.slice(marker).filter((item) => !isStep(item))
  const forCode = marker < 0 ? matched.loaders : matched.loaders.slice(0, marker)
  const arranged =
    matched.arranged ??
    arrangeLoaders(block, { loaders: forCode, blockLoaders, preprocessors, isNativeCss: false }, owner)
  const isNative = block.type === 'style' && !arranged.some(isCssLoader)
  const type = isNative && block.inline ? 'script' : isNative && block.module ? 'classes' : 'usual'
  const items = arranged.map((item) => {
    if (item === STEPS.pickBlock) return pickingStep(owner)
    const isAdapted =
      typeof item.options === 'object' &&
      ![...matched.loaders, ...(preprocessors ?? [])].includes(item) &&
      !owner.loaders.includes(item)
    return isAdapted && survivesJson(item.options) ? { ...item, ident: undefined } : item
  })
  const leading = block.type === 'template' ? '' : leadingQuery(block.srcQuery)
  const name = matched.match.slice(0, matched.match.lastIndexOf(`${leading}?vue&`))
  const match = `${matchResourceFor(name.replaceAll('\0', ''), '', context.context)}${matched.match.slice(name.length)}&forwarded=${type}`
  const loaders = context.utils.contextify(context.context, stringify(items, ''))
  return reexport(`${match}!=!-!${loaders}${resource}`, block)
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'function' || value instanceof RegExp) return false
  return typeof value === 'object'
    ? Object.values(value ?? {}).every(survivesJson)
    : !String(value).includes('!')
}

function reexport(request: string, { type, module, inline }: BlockQuery): string {
  const from = `from ${JSON.stringify(request)}`
  if (type === 'template') return `export * ${from}`
  if (type !== 'style' || inline) return `export * ${from}\nexport { default } ${from}`
  return module
    ? `import * as sheet ${from}\nexport * ${from}\nexport default Object(sheet).default`
    : `import ${JSON.stringify(request)}`
}
