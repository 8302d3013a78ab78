import { readFileSync } from 'node:fs'
import path from 'node:path'
import type { LoaderContext } from 'webpack'
import { readQuery } from '../../shared/source/index.js'

export type LoaderOptions = Record<string, unknown>

/** Options may be written as a query: `sfcloom?exposeFilename&hotReload=false`, or `sfcloom?{…}`. */
export function parseOptions(given: unknown): LoaderOptions {
  if (typeof given !== 'string') return (given ?? {}) as LoaderOptions
  if (given.startsWith('{')) return JSON.parse(given) as LoaderOptions
  const toValue = (text = 'true'): unknown => (text === 'true' ? true : text === 'false' ? false : text)
  return Object.fromEntries(readQuery(given).map(([name, text]) => [name, toValue(text)]))
}

/**
 * Gives a loader that has yet to run other options, for this one run. Its place in requests is untouched, so
 * what it requests in turn gets the options as the user wrote them.
 */
export function overrideOptions(
  context: LoaderContext<unknown>,
  index: number,
  changes: LoaderOptions,
): void {
  const loader = context.loaders[index]
  const changed = (options: unknown): LoaderOptions => ({ ...parseOptions(options), ...changes })
  // Loaders that were written for webpack 4 look here.
  loader.options = changed(loader.options)
  const getOptions = context.getOptions?.bind(context) as ((schema?: unknown) => unknown) | undefined
  if (!getOptions) return
  context.getOptions = (schema?: unknown) =>
    context.loaderIndex === index ? changed(getOptions(schema)) : getOptions(schema)
}

const versions = new Map<string, number[]>()

/** The major and minor version of a loader's package. A copy without a manifest counts as the newest. */
export function versionOf(loader: string, packageName: string): number[] {
  if (!versions.has(loader)) versions.set(loader, readVersion(path.dirname(loader), packageName))
  return versions.get(loader)!
}

function readVersion(folder: string, packageName: string): number[] {
  try {
    const { name, version } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'))
    if (name === packageName) return String(version).split('.', 2).map(Number)
  } catch {
    // The manifest is further up.
  }
  const parent = path.dirname(folder)
  return parent === folder ? [Infinity, Infinity] : readVersion(parent, packageName)
}
