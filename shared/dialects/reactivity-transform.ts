import type { babelParse, MagicString } from '@vue/compiler-sfc'
import { mayUseMacros } from './text-checks.js'

export interface TransformOptions {
  /** Names the source in the map and in errors. Its extension turns on TypeScript and JSX. */
  filename?: string
  sourceMap?: boolean
  /** Plugins for Babel's parser, beyond those that `filename` implies. */
  parserPlugins?: NonNullable<Parameters<typeof babelParse>[1]>['plugins']
  /** The module that `ref` and its kin are imported from. The default is `vue`. */
  importHelpersFrom?: string
}

export interface TransformASTResult {
  /** The top-level variables that hold refs. */
  rootRefs: string[]
  /** The functions of Vue's that the new code needs imported. */
  importedHelpers: string[]
}

export interface TransformResult extends TransformASTResult {
  code: string
  map: ReturnType<MagicString['generateMap']> | null
}

/** Brings in the parser, which a caller of `shouldTransform` alone never needs. */
const transformApi = () =>
  require('./reactivity/transform-api.js') as typeof import('./reactivity/transform-api.js')

/** A cheap text check. When it is false, the source has no macros. */
export function shouldTransform(source: string): boolean {
  return mayUseMacros(source)
}

/** Rewrites the macros of a module. Throws a `SyntaxError` with `loc` for code that it cannot rewrite. */
export function transform(source: string, options: TransformOptions = {}): TransformResult {
  const { filename, sourceMap, parserPlugins, importHelpersFrom } = options
  const { output, ...names } = transformApi().transformText(
    source,
    filename,
    parserPlugins,
    importHelpersFrom,
  )
  const map = sourceMap ? output.generateMap({ source: filename, hires: true, includeContent: true }) : null
  return { code: output.toString(), map, ...names }
}

/** Edits `s`, the text of `program`. The caller imports each of `importedHelpers` as `_name`. */
export function transformAST(
  program: ReturnType<typeof babelParse>['program'],
  s: MagicString,
): TransformASTResult {
  const { rootRefs, importedHelpers } = transformApi().transformProgram(program, s)
  return { rootRefs, importedHelpers }
}

export default { shouldTransform, transform, transformAST }
