import { loaderItems } from '../context.js'
import { isFromPackage, type LoaderItem } from '../routing/loader-items.js'
import { readBlockQuery } from '../routing/requests.js'
import type { Context } from '../state.js'
import { babelReadsTypeScript, isBabelLoader } from './babel-loader.js'
import { isSwcLoader } from './swc-loader.js'
import { appendsSuffix, isTsLoader } from './ts-loader.js'

const readsScripts = isFromPackage('ts-loader', 'swc-loader', 'babel-loader', 'esbuild-loader')

/**
 * A rule that builds `.ts` files should build `lang="ts"`, but these loaders go by the file's extension. So the
 * first of them to get the block sees it as `App.vue.ts`, unless its config already provides for `.vue`.
 */
export async function nameAsTypeScript(context: Context): Promise<void> {
  const { type, lang, isTypeScript } = readBlockQuery(context.resourceQuery) ?? {}
  const extension = type === 'script' ? lang : type === 'template' && isTypeScript ? 'ts' : undefined
  const file = context.resourcePath
  if ((extension !== 'ts' && extension !== 'tsx') || /\.[cm]?tsx?$/.test(file)) return
  const items = loaderItems(context).slice(0, context.loaderIndex)
  const index = items.findLastIndex(readsScripts)
  const name = `${file}.${extension}`
  if (index >= 0 && (await needsName(items[index], file, name))) showAs(context, index, name)
}

async function needsName(item: LoaderItem, file: string, name: string): Promise<boolean> {
  if (isTsLoader(item)) return !appendsSuffix(item, file, name.endsWith('x'))
  if (!isBabelLoader(item)) return isSwcLoader(item)
  return !(await babelReadsTypeScript(item, file)) && babelReadsTypeScript(item, name)
}

function showAs(context: Context, index: number, name: string): void {
  const { resourcePath: file, addDependency } = context
  Object.defineProperty(context, 'resourcePath', { get: () => (context.loaderIndex === index ? name : file) })
  context.addDependency = (dependency) => addDependency.call(context, dependency === name ? file : dependency)
}
