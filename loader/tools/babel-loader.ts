import { createRequire } from 'node:module'
import { isFromPackage, type LoaderItem } from '../routing/loader-items.js'
import { parseOptions } from '../routing/loader-options.js'

export const isBabelLoader = isFromPackage('babel-loader')

interface Babel {
  loadOptionsAsync(options: object): Promise<{ plugins: { key: string }[] } | null>
}

const LOADER_OPTION = /^(cache(Directory|Identifier|Compression)|customize|metadataSubscribers)$/

/** Asks the loader's own Babel whether its config strips types from a file of this name. */
export async function babelReadsTypeScript(
  { loader, options }: LoaderItem,
  filename: string,
): Promise<boolean> {
  const forBabel = Object.entries(parseOptions(options)).filter(([key]) => !LOADER_OPTION.test(key))
  try {
    const babel = createRequire(loader)('@babel/core') as Babel
    const caller = { name: 'babel-loader', supportsStaticESM: true, supportsDynamicImport: true }
    const loaded = await babel.loadOptionsAsync({ caller, ...Object.fromEntries(forBabel), filename })
    return Boolean(loaded?.plugins.some(({ key }) => key === 'transform-typescript'))
  } catch {
    // babel-loader is about to report the same fault in the config.
    return false
  }
}
