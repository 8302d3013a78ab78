import path from 'node:path'
import { types } from 'node:util'
import type { Compiler, RuleSetRule } from 'webpack'
import { type Options, PROJECT_SCRIPT, rewritesScripts } from '../../shared/index.js'
import { STEPS } from './loader-items.js'
import { excludingRealNames, isRspack } from './rspack.js'

/** Adds rules for what is true of every block. The user's rules stay as they are, and win where they differ. */
export function addRules(compiler: Compiler): void {
  const { module } = compiler.options
  const first: RuleSetRule[] = [
    // A match resource that ends in `.js` or `.json` would otherwise take on what package.json's "type" and
    // webpack's default rules say about such files.
    {
      resourceQuery: /^\?vue&type=(script|template|custom)(&|$)/,
      type: 'javascript/auto',
      resolve: { byDependency: { esm: { fullySpecified: false } } },
    },
  ]
  // Adding CSS to the page is a side effect, whatever the package says of its files.
  const last: RuleSetRule[] = [{ resourceQuery: /^\?vue&type=style(&|$)/, sideEffects: true }]

  const rewriting = findOptions(module.rules, compiler.context).filter(rewritesScripts)
  if (rewriting.length > 0) {
    const { legacySyntax, reactivityTransform, babelParserPlugins } =
      rewriting.find((each) => each.reactivityTransform) ?? rewriting[0]
    const options = { legacySyntax, reactivityTransform, babelParserPlugins }
    last.push({
      test: PROJECT_SCRIPT,
      resourceQuery: (query) => !query?.startsWith('?vue&type='),
      exclude: path.join(__dirname, '../..'),
      rules: [
        { enforce: 'pre', loader: STEPS.rewriteScript.loader, options },
        { enforce: 'post', loader: STEPS.finishRewrite.loader, options },
      ],
    })
  }
  const own = (module.rules ?? []).flatMap((rule) => excludingBlocks(rule, compiler))
  module.rules = [...first, ...own, ...last]
}

/** `exclude: /\.vue$/` is meant for a component's blocks, whose names end otherwise. */
function excludingBlocks<Rule>(given: Rule, compiler: Compiler): (Rule | RuleSetRule)[] {
  if (typeof given !== 'object' || !given) return [given]
  const changes: RuleSetRule = {}
  for (const key of ['oneOf', 'rules'] as const) {
    const before = (given as RuleSetRule)[key]
    const nested = before?.flatMap((each) => excludingBlocks(each, compiler))
    if (nested?.some((each, index) => each !== before![index])) changes[key] = nested
  }
  const rule: RuleSetRule = Object.keys(changes).length > 0 ? { ...given, ...changes } : given
  const isForComponents = (each: unknown): boolean =>
    types.isRegExp(each) && /vue[\w|)?]*\$/.test(each.source)
  const patterns = [rule.exclude].flat().filter(isForComponents) as RegExp[]
  if (patterns.length === 0 || rule.realResource) return [rule]
  if (isRspack(compiler)) return excludingRealNames(rule, patterns)
  // webpack 4 takes only a function here.
  return [{ ...rule, realResource: (file) => !patterns.some((each) => each.test(file)) }]
}

/** The options of every loader in the rules. A script may be built before any component has shown sfcloom's. */
function findOptions(node: unknown, context: string): Options[] {
  if (Array.isArray(node)) return node.flatMap((each) => findOptions(each, context))
  if (typeof node === 'string') {
    const isOn = (name: string) => new RegExp(`[?&{"]${name}(?!=false|":false)`).test(node)
    const legacySyntax = /legacySyntax(":)?\[/.test(node)
      ? node.includes('renamed-exports')
      : isOn('legacySyntax')
    return [{ legacySyntax, reactivityTransform: isOn('reactivityTransform') }]
  }
  if (typeof node === 'function') {
    const resource = path.join(context, 'Component.vue')
    try {
      return findOptions(node({ resource, realResource: resource, resourceQuery: '', issuer: '' }), context)
    } catch {
      return []
    }
  }
  if (typeof node !== 'object' || node === null) return []
  const { options, loader, use, oneOf, rules } = node as RuleSetRule
  return [
    ...(typeof options === 'object' && options ? [options] : []),
    ...findOptions([loader, use, oneOf, rules], context),
  ]
}
