import path from 'node:path'
import type { Inputs } from '../inputs.js'
import { readJson } from './json.js'

const ENDINGS = ['.ts', '.tsx', '.d.ts', '.mts', '.d.mts', '.cts', '.d.cts']
const ENDINGS_FOR: Record<string, string[]> = {
  m: ['.mts', '.d.mts', ...ENDINGS],
  c: ['.cts', '.d.cts', ...ENDINGS],
}

/** The file with the types for a path, which may lack its extension, name the JavaScript, or be a folder. */
export function findTypeFile(target: string, inputs: Inputs, mayBePackage = true): string | undefined {
  const [, stem, flavour = ''] = /^(.*?)(?:\.([cm]?)jsx?)?$/s.exec(target)!
  if (inputs.isFile(stem)) return stem
  const file = (ENDINGS_FOR[flavour] ?? ENDINGS).find((ending) => inputs.isFile(stem + ending))
  if (file) return stem + file
  if (!inputs.isFolder(target)) return undefined
  const index = ['index.ts', 'index.tsx', 'index.d.ts'].map((name) => path.join(target, name))
  return (
    index.find((each) => inputs.isFile(each)) ?? (mayBePackage ? findPackageEntry(target, inputs) : undefined)
  )
}

export function findPackageEntry(folder: string, inputs: Inputs): string | undefined {
  const { types, typings, main } =
    readJson<Record<string, unknown>>(path.join(folder, 'package.json'), inputs) ?? {}
  for (const entry of [types, typings, main]) {
    const file = typeof entry === 'string' && findTypeFile(path.join(folder, entry), inputs, false)
    if (file) return file
  }
}

/** Applies a table such as tsconfig's `paths`: an exact key wins, and then the longest prefix before a `*`. */
export function applyPathMap(table: Record<string, string[]>, specifier: string): string[] {
  if (Object.hasOwn(table, specifier)) return [table[specifier]].flat()
  const [best] = Object.keys(table)
    .map((key) => ({ key, parts: key.split('*') }))
    .filter(
      ({ parts }) => parts.length === 2 && specifier.startsWith(parts[0]) && specifier.endsWith(parts[1]),
    )
    .sort((a, b) => b.parts[0].length - a.parts[0].length)
  if (!best) return []
  const middle = specifier.slice(best.parts[0].length, specifier.length - best.parts[1].length)
  return [table[best.key]].flat().map((target) => target.replace('*', () => middle))
}
