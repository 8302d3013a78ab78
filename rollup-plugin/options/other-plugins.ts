// The options of rollup-plugin-vue 5, @vitejs/plugin-vue and unplugin-vue, in sfcloom's terms.
import { types } from 'node:util'
import { type Message, type Options, say, SetupError, validateOptions } from '../../shared/index.js'
import { type FilterPattern, matcherFor } from './filter.js'
import { explainUnsupported, UNSUPPORTED } from './unsupported.js'

type Fields = Record<string, unknown>

/** The other plugins' options that sfcloom applies. docs/from-rollup-plugin-vue.md lists them. */
export interface OtherPluginsOptions {
  blackListCustomBlocks?: readonly string[]
  compiler?: Options['compiler'] | Options['sfcCompiler']
  css?: Options['css'] | boolean
  customElement?: Options['customElement'] | FilterPattern
  data?: Record<string, string | (() => string)>
  features?: Fields
  reactivityTransform?: boolean | RegExp | readonly (string | RegExp)[]
  script?: Fields
  ssr?: boolean
  style?: Fields
  template?: Fields
  whiteListCustomBlocks?: readonly string[]
}

const RENAMED: Record<string, keyof Options> = {
  ssr: 'isServerBuild',
  refTransform: 'reactivityTransform',
  'features.componentIdGenerator': 'componentIdGenerator',
  'features.customElement': 'customElement',
  'features.propsDestructure': 'propsDestructure',
  'script.babelParserPlugins': 'babelParserPlugins',
  'script.globalTypeFiles': 'globalTypeFiles',
  'script.hoistStatic': 'hoistStatic',
  'script.propsDestructure': 'propsDestructure',
  'script.reactivityTransform': 'reactivityTransform',
  'style.modulesOptions': 'cssModulesOptions',
  'style.postcssModulesOptions': 'cssModulesOptions',
  'style.postcssOptions': 'postcssOptions',
  'style.postcssPlugins': 'postcssPlugins',
  'style.preprocessCustomRequire': 'preprocessCustomRequire',
  'style.preprocessOptions': 'preprocessOptions',
  'template.compiler': 'compiler',
  'template.compilerOptions': 'compilerOptions',
  'template.isProduction': 'isProduction',
  'template.preprocessCustomRequire': 'preprocessCustomRequire',
  'template.transformAssetUrls': 'transformAssetUrls',
}

const FEATURE_FLAGS: Record<string, string> = {
  'features.optionsAPI': '__VUE_OPTIONS_API__',
  'features.prodDevtools': '__VUE_PROD_DEVTOOLS__',
  'features.prodHydrationMismatchDetails': '__VUE_PROD_HYDRATION_MISMATCH_DETAILS__',
}

/** The names that become part of one of sfcloom's options. */
const MERGED = ['blackListCustomBlocks', 'whiteListCustomBlocks', 'data', 'template.preprocessOptions']

/** The names that turn one of sfcloom's options on, and never off. */
const SWITCHES: Record<string, keyof Options> = {
  'script.refSugar': 'reactivityTransform',
  'template.optimizeSSR': 'isServerBuild',
}

const GROUPS = ['features', 'script', 'style', 'template']
const NAMES = [
  ...Object.keys(RENAMED),
  ...Object.keys(FEATURE_FLAGS),
  ...MERGED,
  ...Object.keys(SWITCHES),
  ...Object.keys(UNSUPPORTED),
  ...GROUPS,
]
const STYLE_LANGUAGES = ['scss', 'sass', 'less', 'styl', 'stylus']

export interface Translated {
  options: Options
  /** The values that Vue's compile-time flags were given. */
  featureFlags: Record<string, boolean>
  /** The scripts that a pattern in `reactivityTransform` picks. Components have the macros whatever it says. */
  usesMacros?: (file: string) => boolean
}

/** Throws one error that lists every mistake. Where a config has both, sfcloom's own name wins. */
export function translateOptions(given: unknown): Translated {
  if (!isFields(given)) return { options: validateOptions(given), featureFlags: {} }
  const fields = flatten(given)
  const own: Fields = {}
  const featureFlags: Record<string, boolean> = {}
  const mistakes: Message[] = []
  for (const [name, value] of Object.entries(fields)) {
    // Vue 2's compiler was the way to use rollup-plugin-vue 5.
    if (/^(template\.)?compiler$/.test(name) && 'parseComponent' in Object(value)) continue
    if (Object.hasOwn(UNSUPPORTED, name)) mistakes.push(...explainUnsupported(name, value))
    else if (Object.hasOwn(SWITCHES, name)) own[SWITCHES[name]] ??= value || undefined
    else if (Object.hasOwn(FEATURE_FLAGS, name)) featureFlags[FEATURE_FLAGS[name]] = Boolean(value)
    else if (name === 'compiler' && 'compileScript' in Object(value)) own.sfcCompiler = value
    else if (Object.hasOwn(RENAMED, name)) own[RENAMED[name]] ??= value
    else if (!MERGED.includes(name)) own[name] = value
  }
  for (const lang of Object.keys(Object(fields.data)).filter((each) => !STYLE_LANGUAGES.includes(each)))
    mistakes.push(say.invalidOption.data(lang))
  if (mistakes.length > 0) throw new SetupError(...mistakes)
  if (featureFlags.__VUE_PROD_DEVTOOLS__) own.exposeFilename ??= true
  const options = validateOptions({ ...own, ...reshaped(own, fields) }, NAMES)
  const pattern = own.reactivityTransform
  return { options, featureFlags, usesMacros: isPattern(pattern) ? matcherFor(pattern) : undefined }
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !types.isRegExp(value)
}

/** Gives `{ 'script.hoistStatic': … }` for `{ script: { hoistStatic: … } }`, without what is unset. */
function flatten(given: Fields): Fields {
  const entries = Object.entries(given).flatMap(([name, value]): [string, unknown][] => {
    if (!GROUPS.includes(name) || value === undefined || value === null) return [[name, value]]
    if (!isFields(value)) throw new SetupError(say.invalidOption.group(name))
    return Object.entries(value).map(([key, inner]) => [`${name}.${key}`, inner])
  })
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null))
}

const isPattern = (value: unknown): value is FilterPattern =>
  [value].flat().every((each) => typeof each === 'string' || types.isRegExp(each))

/** The options whose values have another shape here. */
function reshaped(own: Fields, fields: Fields): Fields {
  const { css, customElement, reactivityTransform, preprocessOptions } = own
  const { data, whiteListCustomBlocks: allowed, blackListCustomBlocks: refused } = fields
  const forTemplates = fields['template.preprocessOptions']
  const changes: Fields = {}
  if (typeof css === 'boolean') changes.css = css ? 'inject' : 'extract'
  if (isPattern(customElement) && !types.isRegExp(customElement))
    changes.customElement = matcherFor(customElement)
  if (isPattern(reactivityTransform) && typeof reactivityTransform !== 'string')
    changes.reactivityTransform = true
  if (allowed || refused) {
    const exclusions = [refused ?? []].flat().map((name) => `!${String(name)}`)
    changes.customBlocks =
      own.customBlocks ?? [allowed ?? [], exclusions.filter((each) => each !== '!*')].flat()
  }
  if (isFields(own.compilerOptions) && isFields(fields['template.compilerOptions']))
    changes.compilerOptions = { ...fields['template.compilerOptions'], ...own.compilerOptions }
  if (isFields(forTemplates)) {
    const byLanguage = isFields(forTemplates.pug) ? forTemplates : { '*': forTemplates }
    changes.templatePreprocessOptions = { ...byLanguage, ...Object(own.templatePreprocessOptions) }
  }
  if (isFields(data)) changes.preprocessOptions = withData(Object(preprocessOptions), data)
  return changes
}

function withData(given: Fields, data: Fields): Fields {
  const isPerLanguage = STYLE_LANGUAGES.some((lang) => lang in given)
  const entries = STYLE_LANGUAGES.map((lang) => {
    const ofLanguage = (all: Fields): unknown =>
      all[lang] ?? (/^styl/.test(lang) ? (all.stylus ?? all.styl) : undefined)
    const text = ofLanguage(data)
    const additionalData = typeof text === 'function' ? (block: string) => `${text()}\n${block}` : text
    return [lang, { additionalData, ...Object(isPerLanguage ? ofLanguage(given) : given) }]
  })
  return Object.fromEntries(entries)
}
