// The bundler matches a block under a made-up name. Some conditions then miss what the user meant by them, so a
// rule that has one is replaced by rules that say the same of files, and what was meant of blocks.
import path from 'node:path'
import { types } from 'node:util'
import type { Compiler, RuleSetRule } from 'webpack'
import { foldersUpFrom } from '../../shared/source/index.js'
import type { WebpackState } from '../state.js'
import { isRspack } from '../tools/is-rspack.js'
import { withSwcSyntax } from '../tools/rspack-swc-loader.js'
import { STEPS } from './loader-items.js'
import { queryOfBlocks } from './requests.js'

const OF_BLOCKS = queryOfBlocks()
const OF_INLINE_BLOCKS = /^\?vue&type=(?!.*&external(&|$))/
const NESTED = ['oneOf', 'rules'] as const

const isRule = (given: unknown): given is RuleSetRule => typeof given === 'object' && given !== null
const isForComponents = (each: unknown): each is RegExp =>
  types.isRegExp(each) && /vue[\w|)?]*\$/.test(each.source)
const withoutLanguage = (name: string): string => name.replace(/\.[^./\\]*$/, '')

export function fitToBlocks(
  rules: unknown[],
  compiler: Compiler,
  state: WebpackState,
  mayAdaptLoaders: boolean,
): RuleSetRule[] {
  const fit = (given: unknown): RuleSetRule[] => {
    if (!isRule(given)) return [given as RuleSetRule]
    let rule = given
    for (const key of NESTED) {
      const before = rule[key]
      const nested = before?.flatMap(fit)
      if (nested?.some((each, index) => each !== before![index])) rule = { ...rule, [key]: nested }
    }
    const onRspack = isRspack(compiler)
    return excludingBlocks(onRspack ? endingAtSrcQuery(rule) : rule, compiler)
      .flatMap((each) => describingBlocks(each, state))
      .flatMap((each) => (onRspack && mayAdaptLoaders ? withSwcSyntax(each) : each))
  }
  return rules.flatMap(fit)
}

/** `exclude: /\.vue$/` is meant for a component's blocks, whose names end otherwise. */
function excludingBlocks(rule: RuleSetRule, compiler: Compiler): RuleSetRule[] {
  const patterns = [rule.exclude].flat().filter(isForComponents)
  if (patterns.length === 0 || rule.realResource) return [rule]
  // webpack 4 takes only a function here, and Rspack has no such condition.
  if (!isRspack(compiler)) return [{ ...rule, realResource: (file) => !holds(patterns, file) }]
  return split(rule, rule, OF_INLINE_BLOCKS, (name) => holds(patterns, withoutLanguage(name)))
}

/** A made-up name has no package.json. */
function describingBlocks(rule: RuleSetRule, { project }: WebpackState): RuleSetRule[] {
  const { descriptionData, ...rest } = rule
  if (!descriptionData) return [rule]
  return split(rule, rest, OF_BLOCKS, (name) => {
    const file = [...foldersUpFrom(path.dirname(name))]
      .map((folder) => path.join(folder, 'package.json'))
      .find((each) => project.kindOf(each) === 'file')
    const manifest: unknown = JSON.parse((file && project.readIfThere(file)?.text) || '{}')
    const valueAt = (key: string): unknown =>
      key.split('.').reduce((value, part) => Object(value)[part], manifest)
    return Object.entries(descriptionData).some(([key, condition]) => !holds(condition, valueAt(key) ?? ''))
  })
}

function split(
  forFiles: RuleSetRule,
  forBlocks: RuleSetRule,
  query: RegExp,
  isExcluded: (name: string) => boolean,
): RuleSetRule[] {
  const { resourceQuery = [], exclude = [] } = forFiles
  const own = forFiles.resourceQuery === undefined ? [] : [resourceQuery]
  return [
    { ...forFiles, resourceQuery: { and: [...own, { not: query }] } },
    { ...forBlocks, resourceQuery: { and: [...own, query] }, exclude: [...[exclude].flat(), isExcluded] },
  ]
}

/** On Rspack the block's own query follows that of its `src`, where `/^\?rtl$/` expects the end. */
function endingAtSrcQuery(rule: RuleSetRule): RuleSetRule {
  const { resourceQuery: query } = rule
  if (!types.isRegExp(query) || !/[^\\]\$$/.test(query.source)) return rule
  return {
    ...rule,
    resourceQuery: new RegExp(query.source.replace(/\$$/, '(?:$|&\\?vue&type=)'), query.flags),
  }
}

/**
 * Rspack cannot be asked what `{ test: /\.vue$/, resourceQuery: /type=style/ }` would give a block under its file's
 * real name. So such a rule gets a twin that matches the made-up name.
 */
export function rulesByRealName(rules: unknown[], compiler: Compiler): RuleSetRule[] {
  if (!isRspack(compiler)) return []
  return rules.filter(isRule).flatMap((rule): RuleSetRule[] => {
    const { test, include, exclude } = rule
    if (![test].flat().some(isForComponents)) {
      const nested = NESTED.flatMap((key) => rulesByRealName(rule[key] ?? [], compiler))
      return nested.length > 0 && !test ? [{ include, exclude, rules: nested }] : []
    }
    const byRealName = (name: string): boolean => !holds(test, name) && holds(test, withoutLanguage(name))
    return forBlocksAlone({ ...rule, test: undefined }).map((twin) => ({
      resourceQuery: OF_INLINE_BLOCKS,
      rules: [{ test: byRealName, rules: [twin] }],
    }))
  })
}

/** The parts of a rule that a block's query selects, and its component's does not. */
function forBlocksAlone(rule: RuleSetRule): RuleSetRule[] {
  const { resourceQuery, include, exclude, enforce } = rule
  if (resourceQuery === undefined || holds(resourceQuery, '')) {
    return NESTED.flatMap((key) => {
      const nested = (rule[key] ?? []).filter(isRule).flatMap(forBlocksAlone)
      return nested.length > 0 ? [{ include, exclude, [key]: nested }] : []
    })
  }
  const ofComponent = (query: string): string => /&lang=[^&]*&(.*)/.exec(query)?.[1] ?? ''
  // The loaders that follow this step get a template's text.
  const marker = { resourceQuery: queryOfBlocks('template'), enforce, loader: STEPS.compileHtml.loader }
  const needsMarker = (rule.loader || rule.use) && enforce !== 'post'
  return [
    {
      include,
      exclude,
      resourceQuery: (query) =>
        holds(resourceQuery, query) && !holds(resourceQuery, `?${ofComponent(query)}`),
      rules: needsMarker ? [marker, rule] : [rule],
    },
  ]
}

/** Whether a value meets one of a rule's conditions. */
function holds(condition: unknown, value: unknown): boolean {
  if (typeof condition === 'function') return Boolean(condition(value))
  if (typeof condition === 'string')
    return typeof value === 'string' && (condition ? value.startsWith(condition) : !value)
  if (types.isRegExp(condition)) return typeof value === 'string' && value.search(condition) >= 0
  if (Array.isArray(condition)) return condition.some((each) => holds(each, value))
  const { and = [], or, not } = Object(condition) as { and?: unknown[]; or?: unknown[]; not?: unknown }
  return and.every((each) => holds(each, value)) && (!or || holds(or, value)) && (!not || !holds(not, value))
}
