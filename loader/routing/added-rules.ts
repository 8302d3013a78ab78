import path from 'node:path'
import type { Compiler, RuleSetRule } from 'webpack'
import { type Options, PROJECT_SCRIPT, rewritesScripts } from '../../shared/index.js'
import type { WebpackState } from '../state.js'
import { STEPS } from './loader-items.js'
import { queryOfBlocks } from './requests.js'
import { fitToBlocks, rulesByRealName } from './user-rules.js'

/** Adds rules for what is true of every block. The user's rules stay as they are, and win where they differ. */
export function addRules(compiler: Compiler, state: WebpackState): void {
  const { module } = compiler.options
  const first: RuleSetRule[] = [
    // A match resource that ends in `.js` or `.json` would otherwise take on what package.json's "type" and
    // webpack's default rules say about such files.
    {
      resourceQuery: queryOfBlocks('script|template|custom'),
      type: 'javascript/auto',
      resolve: { byDependency: { esm: { fullySpecified: false } } },
    },
  ]
  // Adding CSS to the page is a side effect, whatever the package says of its files.
  const last: RuleSetRule[] = [{ resourceQuery: queryOfBlocks('style'), sideEffects: true }]

  const given = findOptions(module.rules, compiler.context)
  const rewriting = given.filter(rewritesScripts)
  if (rewriting.length > 0) {
    const { legacySyntax, reactivityTransform, babelParserPlugins, messages } =
      rewriting.find((each) => each.reactivityTransform) ?? rewriting[0]
    const options = { legacySyntax, reactivityTransform, babelParserPlugins, messages }
    last.push({
      test: PROJECT_SCRIPT,
      exclude: path.join(__dirname, '../..'),
      // On webpack 4, no condition on the query holds for a file that has none.
      oneOf: [
        { resourceQuery: queryOfBlocks() },
        {
          rules: [
            { enforce: 'pre', loader: STEPS.rewriteScript.loader, options },
            { enforce: 'post', loader: STEPS.finishRewrite.loader, options },
          ],
        },
      ],
    })
  }
  const mayAdapt = given.every(({ adaptLoaders }) => adaptLoaders !== false)
  const own = fitToBlocks(module.rules ?? [], compiler, state, mayAdapt)
  module.rules = [...first, ...own, ...rulesByRealName(own, compiler), ...last]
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
