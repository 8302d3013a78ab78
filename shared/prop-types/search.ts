import path from 'node:path'
import { foldersUpFrom, isInstalled } from '../source/paths.js'
import { applyPathMap, findMapped, findTypeFile, firstFound } from './files-and-folders.js'
import { ownPackageOf, splitSpecifier } from './manifest.js'
import { activeTargets, findExported, findInstalled, findTarget } from './package-entries.js'
import type { Rules } from './resolution-rules.js'

/** TypeScript's search for an import, without TypeScript. A test compares the two on generated projects. */
export function search(specifier: string, from: string, rules: Rules): string | undefined {
  if (/^\.\.?(\/|$)/.test(specifier)) return findByPath(specifier, from, rules)
  const file = findByName(specifier, from, rules)
  return file && isInstalled(file) && !rules.options.preserveSymlinks ? rules.inputs.realPath(file) : file
}

function findByPath(specifier: string, from: string, rules: Rules): string | undefined {
  const target = path.join(from, specifier)
  const { rootDirs = [] } = rules.options
  const [root] = rootDirs
    .filter((each) => target.startsWith(each + path.sep))
    .sort((a, b) => b.length - a.length)
  const underRoots = root ? [root, ...rootDirs].map((each) => each + target.slice(root.length)) : []
  // `.` and `..` mean the folder, even beside a file of its name.
  const isFolder = /(^|\/)\.\.?$/.test(specifier) && !rules.isClassic
  return firstFound([...underRoots, isFolder ? target + path.sep : target], (each) =>
    findTypeFile(each, rules),
  )
}

function findByName(specifier: string, from: string, rules: Rules): string | undefined {
  const { baseUrl, paths, pathsFolder = from } = rules.options
  const find = (target: string): string | undefined => findTypeFile(target, rules)
  const mapped = applyPathMap(paths, specifier)
  return (
    (mapped && findMapped(mapped, baseUrl ?? pathsFolder, rules, find)) ??
    (path.isAbsolute(specifier) ? find(specifier) : undefined) ??
    (baseUrl && (!mapped || rules.isLenient) ? find(path.join(baseUrl, specifier)) : undefined) ??
    (rules.isClassic
      ? firstFound(foldersUpFrom(from), (folder) => find(path.join(folder, specifier)))
      : findInOwnPackage(specifier, from, rules)) ??
    (specifier.includes(':') ? undefined : findInstalled(specifier, from, rules))
  )
}

function findInOwnPackage(specifier: string, from: string, rules: Rules): string | undefined {
  const own = rules.readsOwnName ? ownPackageOf(from, rules.inputs) : undefined
  if (!own) return undefined
  const [name, subpath] = splitSpecifier(specifier)
  if (name === own.manifest.name) return findExported(own, subpath, rules)
  if (!specifier.startsWith('#') || !rules.readsImports) return undefined
  // For `imports`, unlike `exports`, TypeScript goes back to a source in JavaScript even without `allowJs`.
  const withJs = { ...rules, options: { ...rules.options, allowJs: true } }
  return firstFound(activeTargets(own.manifest.imports, specifier, rules), (target) =>
    /^[./#]/.test(target) ? findTarget(target, own, withJs) : findByName(target, own.folder, rules),
  )
}
