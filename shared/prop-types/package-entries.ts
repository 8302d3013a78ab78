import path from 'node:path'
import { foldersUpFrom, isInstalled } from '../source/paths.js'
import { PnpProject } from '../project/yarn-pnp.js'
import {
  applyPathMap,
  findAsFile,
  findEntry,
  findMapped,
  findNamed,
  findTypeFile,
  firstFound,
  isTypeFile,
  versionedPaths,
} from './files-and-folders.js'
import { type Package, readManifest, splitSpecifier, targetsOf } from './manifest.js'
import type { Rules } from './resolution-rules.js'

/** Finds the types of `name` or `name/subpath` in a `node_modules` above `from`, or in `typeRoots`. */
export function findInstalled(specifier: string, from: string, rules: Rules): string | undefined {
  const { inputs, options } = rules
  const [name, subpath] = splitSpecifier(specifier)
  const typesName = name.replace(/^@(.*)\//, '$1__')
  const asPackage = { ...rules, isClassic: false }
  const asDeclarations = { ...asPackage, wantsDeclarations: true }
  const inModules = (folder: string): string | undefined => {
    const modules = path.join(folder, 'node_modules')
    // A package's `node_modules` appears when a cache is first written, so its absence must not be recorded.
    const mayExist = (): boolean =>
      inputs.isFile(path.join(folder, 'package.json')) || inputs.isFolder(modules)
    if (path.basename(folder) === 'node_modules' || !mayExist()) return undefined
    const types = path.join(modules, '@types')
    return (
      (rules.isClassic ? undefined : findInPackage(path.join(modules, name), subpath, rules)) ??
      (inputs.isFolder(types)
        ? findInPackage(path.join(types, typesName), subpath, asDeclarations)
        : undefined)
    )
  }
  const pnp = PnpProject.around(from)
  const throughYarn = (each: string): string | undefined => {
    const folder = pnp?.folderOf(each, from, inputs)
    return folder && findInPackage(folder, subpath, asPackage)
  }
  return (
    firstFound([name, `@types/${typesName}`], throughYarn) ??
    firstFound(pnp ? [] : foldersUpFrom(from), inModules) ??
    firstFound(options.typeRoots ?? [], (root) => {
      const target = path.join(root, /node_modules[\\/]@types$/.test(root) ? typesName : name, subpath)
      return (
        findAsFile(target, asDeclarations) ?? findEntry(target, readManifest(target, inputs), asDeclarations)
      )
    })
  )
}

export function findExported(owner: Package, subpath: string, rules: Rules): string | undefined {
  const targets = activeTargets(owner.manifest.exports, subpath ? `./${subpath}` : '.', rules)
  return firstFound(targets, (target) => findTarget(target, owner, rules))
}

export function activeTargets(field: unknown, entry: string, rules: Rules): string[] {
  const isActive = (condition: string): boolean =>
    rules.conditions.includes(condition) ||
    (condition.startsWith('types@') && rules.isInRange(condition.slice(6)))
  const targets = targetsOf(field, entry, isActive)
  const end = rules.stopsAtNull && !rules.isLenient ? targets.indexOf(null) : -1
  return targets.slice(0, end < 0 ? undefined : end).filter((target) => target !== null)
}

export function findTarget(target: string, { folder }: Package, rules: Rules): string | undefined {
  if (!target.startsWith('./')) return undefined
  const file = path.join(folder, target)
  if (rules.isLenient) return findTypeFile(file, rules)
  const source = findSourceOf(file, folder, rules)
  return source && isTypeFile(source) ? source : findNamed(source ?? file, rules)
}

/** A project's own package.json names files in `outDir`, and TypeScript takes their sources in their place. */
function findSourceOf(built: string, packageFolder: string, { inputs, options }: Rules): string | undefined {
  const [ending, flavour] = /\.(?:d\.([cm]?)ts|[cm]?js)$/.exec(built) ?? []
  if (!ending || isInstalled(built)) return undefined
  const letter = flavour ?? ending.slice(1, -2)
  const sourceEndings = letter ? [`.${letter}ts`, `.${letter}js`] : ['.tsx', '.ts', '.jsx', '.js']
  return [options.declarationDir, options.outDir]
    .filter((folder): folder is string => folder !== undefined && built.startsWith(folder + path.sep))
    .map((folder) => path.join(options.rootDir ?? packageFolder, built.slice(folder.length, -ending.length)))
    .flatMap((stem) => sourceEndings.map((each) => stem + each))
    .find((file) => (options.allowJs || isTypeFile(file)) && inputs.isFile(file))
}

function findInPackage(folder: string, subpath: string, rules: Rules): string | undefined {
  const { inputs } = rules
  if (!inputs.isFolder(folder)) return subpath || rules.needsExtension ? undefined : findAsFile(folder, rules)
  const manifest = readManifest(folder, inputs)
  if (manifest?.exports && rules.readsExports) return findExported({ folder, manifest }, subpath, rules)
  if (!subpath) {
    const index = rules.needsExtension && manifest ? path.join(folder, 'index.js') : undefined
    return (
      findAsFile(folder, rules) ?? findEntry(folder, manifest, rules) ?? (index && findAsFile(index, rules))
    )
  }
  const target = path.join(folder, subpath)
  const nested = readManifest(target, inputs)
  const find = (each: string): string | undefined =>
    findAsFile(each, rules) ?? findEntry(each, nested, rules, nested ?? manifest)
  const versioned = nested ? undefined : applyPathMap(versionedPaths(manifest, rules), subpath)
  if (!versioned) return find(target)
  return findMapped(versioned, folder, rules, find) ?? (rules.isLenient ? find(target) : undefined)
}
