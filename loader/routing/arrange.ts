import { adaptEsbuildLoader } from '../tools/esbuild-loader.js'
import { arrangeStyle } from './arrange-style.js'
import {
  hasSameOptions,
  isComponentLoader,
  isFromPackage,
  isThreadLoader,
  type LoaderItem,
  STEPS,
  without,
  withoutRepeats,
} from './loader-items.js'
import { parseOptions } from './loader-options.js'
import type { Owner } from './owners.js'
import type { BlockQuery } from './requests.js'

export interface Matched {
  /** The loaders that the user's rules give the block. */
  loaders: LoaderItem[]
  /** For a template in another language: the loaders that the rules give that language. */
  preprocessors?: LoaderItem[]
  /** The loaders of `enforce: 'post'` rules that match the block under its file's real name. */
  postLoaders?: LoaderItem[]
  /** The loaders of ordinary rules that match the real name. They get the block as it was picked. */
  blockLoaders?: LoaderItem[]
  /** The loaders of `enforce: 'pre'` rules for blocks that match the real name. They get the whole file. */
  wholeFileLoaders?: LoaderItem[]
  /** The module's type is webpack's own CSS. */
  isNativeCss: boolean
}

const isLinter = isFromPackage('eslint-loader')
const isCacheLoader = isFromPackage('cache-loader')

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
  const isRepeat = block.type === 'custom' ? hasSameOptions : undefined
  const sift = (items: LoaderItem[] = [], known: LoaderItem[] = []): LoaderItem[] =>
    withoutRepeats(without(items, known).filter(isForBlocks), isRepeat)
  const inProcess = (items: LoaderItem[]): LoaderItem[] => items.filter((item) => !isThreadLoader(item))

  let loaders = sift(matched.loaders, alreadyRan)
  const post = sift(matched.postLoaders, loaders)
  const picked = inProcess(
    sift(matched.blockLoaders, [...loaders, ...post, ...(matched.preprocessors ?? [])]),
  )
  const pick = [STEPS.pickBlock, ...earlier, ...sift(matched.wholeFileLoaders, loaders)]
  // The loaders of the whole component get a template as code. Those that are meant for templates get its text.
  const forText = block.type === 'template' ? without(picked, owner.loaders) : []
  const hasText = matched.preprocessors || forText.length > 0
  const html = inProcess([...sift(matched.preprocessors, [...matched.loaders, ...pick]), ...forText])

  // A worker has none of the build's state. `finishScript` can send it a compiled block, and nothing else.
  const isCompiledWhole = block.type === 'script' || (block.type === 'template' && !hasText)
  if (!isCompiledWhole || pick.length + picked.length > 1) loaders = inProcess(loaders)

  if (block.type === 'custom') return [...withoutRepeats([...post, ...loaders, ...picked], isRepeat), ...pick]
  if (block.type === 'style') {
    const styled = arrangeStyle(block, loaders, { ...matched, mayAdapt })
    return [...(block.inline ? [] : post), ...styled, ...picked, ...pick]
  }
  const forCode = [...post, ...loaders.map((item) => (mayAdapt ? adaptEsbuildLoader(item, block) : item))]
  return [
    ...(forCode.length > 0 ? [STEPS.finishScript] : []),
    ...forCode,
    ...without(picked, forText),
    ...(hasText ? [STEPS.compileHtml, ...html] : []),
    ...pick,
  ]
}
