import path from 'node:path'
import type { Package } from 'resolve.exports'
import type { Inputs } from '../inputs.js'
import { foldersUpFrom } from '../paths.js'
import { readJson } from './json.js'
import { applyPathMap, findPackageEntry, findTypeFile } from './type-file.js'

type Manifest = Package & { typesVersions?: Record<string, Record<string, string[]>>; tsconfig?: string }

const NAME_AND_SUBPATH = /^((?:@[^/]*\/)?[^/]*)\/?(.*)$/s

/** Finds the types of `name`, `name/subpath` or `#import`, in the importer's package or in `node_modules`. */
export function findInPackages(
  specifier: string,
  from: string,
  conditions: string[],
  inputs: Inputs,
): string | undefined {
  const [, name, subpath] = NAME_AND_SUBPATH.exec(specifier)!
  let hasSeenOwnPackage = false
  for (const folder of foldersUpFrom(from)) {
    const own: Manifest | undefined = hasSeenOwnPackage
      ? undefined
      : readJson<Manifest>(path.join(folder, 'package.json'), inputs)
    hasSeenOwnPackage ||= Boolean(own)
    if (own && (specifier.startsWith('#') || own.name === name)) {
      const file = findExported(own, folder, specifier, conditions, inputs)
      if (file) return file
    }
    const modules = path.join(folder, 'node_modules')
    if (specifier.startsWith('#') || path.basename(folder) === 'node_modules') continue
    for (const each of [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`]) {
      const file = findInPackage(path.join(modules, each), subpath, conditions, inputs)
      if (file) return file
    }
  }
}

/** The paths that a tsconfig may mean when it extends a package. */
export function* configsInPackages(specifier: string, from: string, inputs: Inputs): Generator<string> {
  const [, name, subpath] = NAME_AND_SUBPATH.exec(specifier)!
  for (const above of foldersUpFrom(from)) {
    const folder = path.join(above, 'node_modules', name)
    const manifest = readJson<Manifest>(path.join(folder, 'package.json'), inputs)
    const exported = manifest ? targetsOf(manifest, subpath ? `./${subpath}` : '.', ['node', 'require']) : []
    const named = [...exported.filter((file) => file.endsWith('.json')), subpath || manifest?.tsconfig || '']
    yield* named.map((file) => path.join(folder, file))
  }
}

function findInPackage(
  folder: string,
  subpath: string,
  conditions: string[],
  inputs: Inputs,
): string | undefined {
  if (!inputs.isFolder(folder)) return undefined
  const manifest = readJson<Manifest>(path.join(folder, 'package.json'), inputs)
  const exported =
    manifest && findExported(manifest, folder, subpath ? `./${subpath}` : '.', conditions, inputs)
  if (exported) return exported
  const entry = subpath ? undefined : findPackageEntry(folder, inputs)
  if (entry) return entry
  const [newest = {}] = Object.entries(manifest?.typesVersions ?? {})
    .filter(([range]) => !range.startsWith('<'))
    .map(([, table]) => table)
  for (const target of [...applyPathMap(newest, subpath || 'index'), subpath || 'index']) {
    const file = findTypeFile(path.join(folder, target), inputs)
    if (file) return file
  }
}

function findExported(
  manifest: Manifest,
  folder: string,
  entry: string,
  conditions: string[],
  inputs: Inputs,
): string | undefined {
  // A manifest may list `types` after a condition that leads only to JavaScript.
  for (const more of [['import'], [], ['require']]) {
    for (const target of targetsOf(manifest, entry, [...conditions, ...more])) {
      const file = target.startsWith('.')
        ? findTypeFile(path.join(folder, target), inputs)
        : !target.startsWith('#') && target !== entry && findInPackages(target, folder, conditions, inputs)
      if (file) return file
    }
  }
}

function targetsOf(manifest: Manifest, entry: string, conditions: string[]): string[] {
  if (!manifest.exports && !manifest.imports) return []
  const { resolve } = require('resolve.exports') as typeof import('resolve.exports')
  try {
    return resolve(manifest, entry, { unsafe: true, conditions: ['types', ...conditions] }) ?? []
  } catch {
    return []
  }
}
