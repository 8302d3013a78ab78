// Rspack's own swc takes the syntax from the real file's extension, and its options only from a rule.
import type { RuleSetRule, RuleSetUseItem } from 'webpack'

interface SwcOptions {
  detectSyntax?: false | 'auto'
  jsc?: { parser?: { syntax?: string; tsx?: boolean } }
}

/** The queries of the blocks that are in each language. A template reaches swc as JavaScript or TypeScript. */
const LANGUAGES = {
  ts: /\?vue&type=(script.*&lang=ts|template.*&ts=true)(&|$)/,
  tsx: /\?vue&type=script.*&lang=tsx(&|$)/,
  jsx: /\?vue&type=(script.*&lang=jsx?(&|$)|template(?!.*&ts=true))/,
}
type Language = keyof typeof LANGUAGES
const NAMES = Object.keys(LANGUAGES) as Language[]

/** Puts before a rule one copy for each language in which swc would read a block otherwise than a file. */
export function withSwcSyntax(rule: RuleSetRule): RuleSetRule[] {
  const { loader, options, use = loader ? { loader, options } : [], resourceQuery, ...rest } = rule
  const itemsOf = (given: unknown): RuleSetUseItem[] => [given].flat() as RuleSetUseItem[]
  if (typeof use === 'function') {
    const adapted: typeof use = (data) => {
      const lang = NAMES.find((name) => LANGUAGES[name].test(data.resourceQuery ?? ''))
      return lang ? itemsOf(use(data)).map((item) => inLanguage(item, lang)) : use(data)
    }
    return [{ ...rule, use: adapted }]
  }
  const items = itemsOf(use)
  const needed = NAMES.filter((lang) => items.some((item) => inLanguage(item, lang) !== item))
  if (needed.length === 0) return [rule]
  const own = resourceQuery === undefined ? [] : [resourceQuery]
  return [
    ...needed.map((lang) => ({
      ...rest,
      resourceQuery: { and: [...own, LANGUAGES[lang]] },
      use: items.map((item) => inLanguage(item, lang)),
    })),
    { ...rule, resourceQuery: { and: [...own, { not: needed.map((lang) => LANGUAGES[lang]) }] } },
  ]
}

function inLanguage(item: RuleSetUseItem, lang: Language): RuleSetUseItem {
  const { loader, options = {}, ident } = Object(typeof item === 'string' ? { loader: item } : item)
  if (loader !== 'builtin:swc-loader' || typeof options !== 'object') return item
  const { detectSyntax, jsc } = options as SwcOptions
  const { syntax, tsx } = jsc?.parser ?? {}
  const isDecided = syntax && !(syntax === 'typescript' && lang === 'tsx' && !tsx)
  if (isDecided || (lang === 'jsx' && !detectSyntax)) return item
  const parser =
    lang === 'jsx'
      ? { syntax: 'ecmascript', jsx: true, ...jsc?.parser }
      : { syntax: 'typescript', ...jsc?.parser, ...(lang === 'tsx' && { tsx: true }) }
  // Rspack rewrites the options in place, once for each rule.
  const adapted = structuredClone({ ...options, jsc: { ...jsc, parser } })
  delete adapted.detectSyntax
  return {
    ...(typeof item === 'object' && item),
    loader,
    options: adapted,
    ident: ident && `${ident}-${lang}`,
  }
}
