import path from 'node:path'
import { withForwardSlashes } from '../source/paths.js'
import { isObject, type Manifest, readManifest } from './manifest.js'
import type { Rules } from './resolution-rules.js'

const PLAIN = ['.ts', '.tsx', '.d.ts']
const ENDINGS: Record<string, string[]> = { m: ['.mts', '.d.mts'], c: ['.cts', '.d.cts'], '': PLAIN }
const SCRIPT_EXTENSION = /(?:\.d(?=\.[cm]?ts$))?\.([cm]?)[jt]s(x?)$/

export const isTypeFile = (file: string): boolean => /\.(?:[cm]?ts|tsx|vue)$/.test(file)

export function firstFound<T>(
  candidates: Iterable<T>,
  find: (each: T) => string | undefined,
): string | undefined {
  for (const candidate of candidates) {
    const file = find(candidate)
    if (file) return file
  }
}

/** The file with the types for a path, which may lack its extension, name the JavaScript, or be a folder. */
export function findTypeFile(target: string, rules: Rules): string | undefined {
  const file = findAsFile(target, rules)
  if (file || rules.needsExtension || rules.isClassic || !rules.inputs.isFolder(path.resolve(target)))
    return file
  return findEntry(target, readManifest(target, rules.inputs), rules)
}

export function findAsFile(target: string, rules: Rules): string | undefined {
  if (/[\\/]$/.test(target)) return undefined
  return (
    bySwappingExtension(target, rules) ??
    (rules.needsExtension ? undefined : withEndings(target, PLAIN, rules))
  )
}

/** A path in a manifest or in `paths` that ends in one of TypeScript's extensions means exactly that file. */
export function findNamed(target: string, rules: Rules): string | undefined {
  const ending = isTypeFile(target) && SCRIPT_EXTENSION.exec(target)?.[0]
  return ending
    ? withEndings(target.slice(0, -ending.length), [ending], rules)
    : bySwappingExtension(target, rules)
}

/** A folder's `types`, `main` or `index`. `outer` is the package that a folder with no manifest lies in. */
export function findEntry(
  folder: string,
  manifest: Manifest | undefined,
  rules: Rules,
  outer = manifest,
): string | undefined {
  const entry = [manifest?.typings, manifest?.types, manifest?.main].find(
    (field): field is string => typeof field === 'string' && field !== '',
  )
  const needsExtension = rules.needsExtension && outer?.type === 'module'
  const inner = { ...rules, needsExtension, wantsDeclarations: false }
  const findIndex = (within: string, by: Rules): string | undefined =>
    findAsFile(path.join(within, 'index'), by)
  const find = (target: string): string | undefined =>
    findNamed(target, rules) ?? findAsFile(target, inner) ?? findIndex(target, inner)
  const name = withForwardSlashes(path.normalize(entry ?? 'index'))
  const versioned = name.startsWith('../') ? undefined : applyPathMap(versionedPaths(outer, rules), name)
  if (versioned) {
    // TypeScript gives up where the entry's own folder is missing, though `typesVersions` leads elsewhere.
    const isTried = rules.isLenient || rules.inputs.isFolder(path.dirname(path.join(folder, name)))
    return isTried ? findMapped(versioned, folder, rules, find) : undefined
  }
  // A manifest may name types that were never built, beside a `main` that has some.
  const entries = [entry, rules.isLenient && manifest?.main].filter((each) => typeof each === 'string')
  return firstFound(entries, (each) => find(path.join(folder, each))) ?? findIndex(folder, rules)
}

export function versionedPaths(manifest: Manifest | undefined, rules: Rules): unknown {
  const versions = manifest?.typesVersions
  return isObject(versions)
    ? Object.entries(versions).find(([range]) => rules.isInRange(range))?.[1]
    : undefined
}

interface Mapped {
  target: string
  /** Whether the extension comes from the table, and not from the import. */
  isExact: boolean
}

/** Applies a table such as tsconfig's `paths`: an exact key wins, and then the longest prefix before a `*`. */
export function applyPathMap(table: unknown, specifier: string): Mapped[] | undefined {
  if (!isObject(table)) return undefined
  const [best] = Object.hasOwn(table, specifier)
    ? [{ key: specifier, parts: [specifier, ''] }]
    : Object.keys(table)
        .map((key) => ({ key, parts: key.split('*') }))
        .filter(({ key, parts }) => parts.length === 2 && specifier.length >= key.length - 1)
        .filter(({ parts }) => specifier.startsWith(parts[0]) && specifier.endsWith(parts[1]))
        .sort((a, b) => b.parts[0].length - a.parts[0].length)
  if (!best) return undefined
  const middle = specifier.slice(best.parts[0].length, specifier.length - best.parts[1].length)
  return [table[best.key]]
    .flat()
    .filter((target) => typeof target === 'string')
    .map((target) => ({ target: target.replace('*', () => middle), isExact: isTypeFile(target) }))
}

export function findMapped(
  mapped: Mapped[],
  base: string,
  rules: Rules,
  find: (target: string) => string | undefined,
): string | undefined {
  return firstFound(mapped, ({ target, isExact }) => {
    const file = path.isAbsolute(target) ? target : path.join(base, target)
    return (isExact ? findNamed(file, rules) : undefined) ?? find(file)
  })
}

function bySwappingExtension(target: string, rules: Rules): string | undefined {
  const [written, flavour, jsx] = SCRIPT_EXTENSION.exec(target) ?? []
  if (written)
    return withEndings(
      target.slice(0, -written.length),
      jsx ? ['.tsx', '.ts', '.d.ts'] : ENDINGS[flavour!],
      rules,
    )
  const extension = path.extname(target)
  if (!extension) return undefined
  const declaration = `${target.slice(0, -extension.length)}.d${extension}.ts`
  return [declaration, ...(extension === '.vue' ? [target] : [])].find((file) => rules.inputs.isFile(file))
}

function withEndings(
  stem: string,
  endings: string[],
  { inputs, options, isLenient, wantsDeclarations }: Rules,
): string | undefined {
  const suffixes = options.moduleSuffixes?.length ? options.moduleSuffixes : ['']
  return (isLenient ? [...endings, ...Object.values(ENDINGS).flat()] : endings)
    .filter((ending) => isLenient || !wantsDeclarations || ending.startsWith('.d.'))
    .flatMap((ending) => (isLenient ? [...suffixes, ''] : suffixes).map((suffix) => stem + suffix + ending))
    .find((file) => inputs.isFile(file))
}
