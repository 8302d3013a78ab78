import { arrangeStyle } from './arrange-style.js'
import {
  isComponentLoader,
  isFromPackage,
  isThreadLoader,
  type LoaderItem,
  STEPS,
  without,
  withOptions,
} from './loader-items.js'
import { parseOptions } from './loader-options.js'
import type { BlockQuery } from './requests.js'
import type { Owner } from './owners.js'
import { isTsLoader } from './ts-loader.js'

export interface Matched {
  /** The loaders that the user's rules give the block. */
  loaders: LoaderItem[]
  /** For a template in another language: those that they give that language. */
  preprocessors?: LoaderItem[]
  /** Those of `enforce: 'post'` rules that match the block under its file's real name. */
  postLoaders?: LoaderItem[]
  /** Those that stand left of sfcloom in the component's own rule. */
  laterLoaders?: LoaderItem[]
  /** The module's type is webpack's own CSS. */
  isNativeCss: boolean
}

const isLinter = isFromPackage('eslint-loader')
const isCacheLoader = isFromPackage('cache-loader')
const isEsbuildLoader = isFromPackage('esbuild-loader')

/** Puts sfcloom's steps among the user's loaders for one block. */
export function arrangeLoaders(block: BlockQuery, matched: Matched, owner: Owner): LoaderItem[] {
  const mayAdapt = parseOptions(owner.options).adaptLoaders !== false
  // What turned the file into a component must do so again, or the block would be cut from other text.
  const earlier = block.external ? [] : owner.earlierLoaders.filter((item) => !isLinter(item))
  const alreadyRan = block.type === 'custom' ? owner.loaders : block.external ? [] : owner.earlierLoaders
  const isForBlocks = (item: LoaderItem): boolean =>
    // A rule such as `/\.vue/` matches `App.vue.ts` too.
    !isComponentLoader(item) &&
    // cache-loader knows a module by its path, and misses the other files that a block depends on.
    !isCacheLoader(item) &&
    (block.external || !isLinter(item))
  let loaders = without(matched.loaders, alreadyRan).filter(isForBlocks)
  const later = without(matched.laterLoaders ?? [], [...loaders, ...(matched.postLoaders ?? [])])
  const pick = [
    ...later.filter((item) => isForBlocks(item) && !isThreadLoader(item)),
    STEPS.pickBlock,
    ...earlier,
  ]

  // A worker has none of the build's state. `finishScript` can send it a compiled block, and nothing else.
  const isCompiledWhole = block.type === 'script' || (block.type === 'template' && !matched.preprocessors)
  if (!isCompiledWhole || pick.length > 1) loaders = loaders.filter((item) => !isThreadLoader(item))

  // Post loaders of components expect JavaScript, and a style may stay CSS.
  if (block.type !== 'style') loaders.unshift(...without(matched.postLoaders ?? [], loaders))

  if (block.type === 'custom') return [...loaders, ...pick]
  if (block.type === 'style') return [...arrangeStyle(block, loaders, { ...matched, mayAdapt }), ...pick]

  const html = matched.preprocessors && without(matched.preprocessors, [...matched.loaders, ...pick])
  return [
    ...(loaders.length > 0 ? [STEPS.finishScript] : []),
    ...loaders.map((item) => (mayAdapt ? forScript(item, block) : item)),
    ...(html ? [STEPS.compileHtml, ...html.filter((item) => !isThreadLoader(item))] : []),
    ...pick,
  ]
}

function forScript(item: LoaderItem, { type, lang, isTypeScript }: BlockQuery): LoaderItem {
  // ts-loader's checker knows one text per file, and for a component that must be the script.
  if (type === 'template' && isTsLoader(item)) {
    return withOptions(item, ({ instance }) => ({
      transpileOnly: true,
      ...(instance ? { instance: `${instance}-templates` } : {}),
    }))
  }
  // esbuild-loader takes the language from the file's extension, which here is `.vue`.
  if (isEsbuildLoader(item)) {
    const language = type === 'script' ? lang : isTypeScript ? 'ts' : 'js'
    return withOptions(item, ({ loader }) => ({ loader: loader && loader !== 'default' ? loader : language }))
  }
  return item
}
