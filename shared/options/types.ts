import type {
  AssetURLOptions,
  CompilerOptions,
  SFCScriptCompileOptions,
  TemplateCompiler,
} from '@vue/compiler-sfc'
import type * as CompilerSfc from '@vue/compiler-sfc'
import type { AcceptedPlugin, ProcessOptions } from 'postcss'
import type { LegacyDialect } from '../dialects/contract.js'
import type { AdjustableCode } from '../messages/codes.js'
import type { Level } from '../messages/message.js'

type FilterPattern = string | RegExp | readonly (string | RegExp)[] | null

/** For each tag, the attributes that import an asset. */
type AssetAttributes = Record<string, string | readonly string[]>

/** The options that work on every bundler. docs/options.md describes each. */
export interface CommonOptions {
  babelParserPlugins?: SFCScriptCompileOptions['babelParserPlugins']
  cache?: boolean | string
  checks?: Level
  compiler?: TemplateCompiler | string
  compilerOptions?: CompilerOptions
  componentIdGenerator?:
    | 'filepath'
    | 'filepath-source'
    | ((path: string, source: string, isProduction: boolean, hash: (text: string) => string) => string)
  customBlocks?: readonly string[] | ((name: string) => boolean)
  customElement?: boolean | RegExp | ((file: string) => boolean)
  enableTsInTemplate?: boolean
  exposeFilename?: boolean
  globalTypeFiles?: readonly string[]
  hoistStatic?: boolean
  inlineTemplate?: boolean
  isServerBuild?: boolean
  legacySyntax?: boolean | readonly LegacyDialect[]
  messages?: Partial<Record<AdjustableCode, Level>>
  propsDestructure?: boolean | 'error'
  propTypes?: 'auto' | 'checker'
  reactivityTransform?: boolean
  scopeSalt?: string
  target?: 'browser' | 'node'
  transformAssetUrls?:
    boolean | AssetAttributes | (Omit<AssetURLOptions, 'tags'> & { tags?: AssetAttributes })
  worker?: boolean
  /** webpack only. */
  adaptLoaders?: boolean
  /** webpack only. */
  appendExtension?: boolean
  /** webpack only. */
  hotReload?: boolean
  /** @deprecated Has no effect: `defineModel` is always on. */
  defineModel?: boolean
  /** @deprecated Has no effect. */
  experimentalInlineMatchResource?: boolean
  /** @deprecated Has no effect: see `cache`. */
  cacheDirectory?: string
  /** @deprecated Has no effect: see `cache`. */
  cacheIdentifier?: string
}

/** All the options: the common ones, and those that only Rollup needs. */
export interface Options extends CommonOptions {
  css?: 'extract' | 'inject' | 'split' | `${string}.css`
  cssModulesOptions?: Record<string, unknown>
  exclude?: FilterPattern
  include?: FilterPattern
  isProduction?: boolean
  postcssOptions?: ProcessOptions
  postcssPlugins?: readonly AcceptedPlugin[]
  preprocessCustomRequire?: (name: string) => unknown
  preprocessOptions?: Record<string, unknown>
  preprocessStyles?: boolean
  root?: string
  sfcCompiler?: Pick<typeof CompilerSfc, 'version'>
  sourceMap?: boolean
  templatePreprocessOptions?: Record<string, Record<string, unknown>>
}
