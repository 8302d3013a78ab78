import fs from 'node:fs'
import path from 'node:path'
import { types } from 'node:util'
import { TAG_PREDICATES } from '../options/interpret.js'
import type { Options } from '../options/types.js'
import type { Settings } from '../project/host.js'

/** The options that a cached result depends on. The others shape the main module, which is never cached. */
const COMPILE_OPTIONS = [
  'babelParserPlugins',
  'checks',
  'compilerOptions',
  'componentIdGenerator',
  'enableTsInTemplate',
  'globalTypeFiles',
  'hoistStatic',
  'inlineTemplate',
  'legacySyntax',
  'messages',
  'propsDestructure',
  'propTypes',
  'reactivityTransform',
  'scopeSalt',
  'transformAssetUrls',
] as const satisfies (keyof Options)[]

/**
 * Says which results can stand in for each other. There is no key when the options hold code, which may close
 * over anything. Tag predicates are the exception: each result lists their answers, and these are checked.
 * `project` is what all results share beside the options, such as Vue's compiler.
 */
export function cacheKey(options: Options, settings: Settings, project: unknown): string | undefined {
  if (options.compiler) return undefined
  let holdsCode = false
  const describe = function (this: unknown, key: string, value: unknown): unknown {
    if (types.isRegExp(value)) return String(value)
    if (this === options.compilerOptions && TAG_PREDICATES.some((name) => name === key)) return Boolean(value)
    if (isData(value)) return value
    holdsCode = true
  }
  const key = JSON.stringify(
    [
      OWN_VERSION,
      project,
      // This picks the build of Vue's compiler, and the two differ in what they do with comments.
      process.env.NODE_ENV === 'production',
      { ...settings, root: undefined },
      COMPILE_OPTIONS.map((name) => options[name]),
    ],
    describe,
  )
  return holdsCode ? undefined : key
}

/** What compiling takes of the options, for the worker thread. Of code, only `isCustomElement` can be left behind. */
export function optionsAsData(options: Options): Options | undefined {
  const picked: Options = Object.fromEntries(COMPILE_OPTIONS.map((name) => [name, options[name]]))
  if (picked.compilerOptions?.isCustomElement)
    picked.compilerOptions = { ...picked.compilerOptions, isCustomElement: true as never }
  const isAllData = (value: unknown): boolean =>
    types.isRegExp(value) ||
    (isData(value) &&
      typeof value !== 'symbol' &&
      !types.isProxy(value) &&
      (typeof value !== 'object' || Object.values(value ?? {}).every(isAllData)))
  return !options.compiler && isAllData(picked) ? picked : undefined
}

function isData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function'
  const prototype: unknown = Object.getPrototypeOf(value)
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null
}

/** With a hash of the built code, since two commits installed from git may have one version number. */
const OWN_VERSION = fs.readFileSync(path.join(__dirname, '../../build-id'), 'utf8')
