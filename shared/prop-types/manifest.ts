import path from 'node:path'
import type { InputRecorder } from '../project/input-recorder.js'
import { readJson } from '../project/json.js'
import { foldersUpFrom } from '../source/paths.js'

/** A package.json. Its fields are whatever the author wrote. */
export type Manifest = Record<string, unknown>

export interface Package {
  folder: string
  manifest: Manifest
}

export function readManifest(folder: string, inputs: InputRecorder): Manifest | undefined {
  return readJson<Manifest>(path.join(folder, 'package.json'), inputs)
}

export function ownPackageOf(from: string, inputs: InputRecorder): Package | undefined {
  for (const folder of foldersUpFrom(from)) {
    const manifest = readManifest(folder, inputs)
    if (manifest) return { folder, manifest }
  }
}

export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const [, name, subpath] = /^((?:@[^/]*\/)?[^/]*)\/?(.*)$/s.exec(specifier)!
  return [name, subpath]
}

/** The targets that `exports` or `imports` offers for `entry`, best first. TypeScript takes the first that exists. */
export function targetsOf(
  field: unknown,
  entry: string,
  isActive: (condition: string) => boolean,
): (string | null)[] {
  const isTable = isObject(field) && Object.keys(field).some((key) => /^[.#]/.test(key))
  const table = isTable ? field : { '.': field }
  const flatten = (target: unknown): (string | null)[] => {
    if (typeof target === 'string' || target === null) return [target]
    if (Array.isArray(target)) return target.flatMap(flatten)
    if (!isObject(target)) return []
    return Object.keys(target).flatMap((key) =>
      key === 'default' || isActive(key) ? flatten(target[key]) : [],
    )
  }
  if (Object.hasOwn(table, entry)) return flatten(table[entry])
  const [best] = Object.keys(table)
    .map((key) => ({ key, parts: key.endsWith('/') ? [key, ''] : key.split('*') }))
    .filter(({ parts }) => parts.length === 2 && entry.startsWith(parts[0]) && entry.endsWith(parts[1]))
    .sort((a, b) => b.parts[0].length - a.parts[0].length || b.key.length - a.key.length)
  if (!best) return []
  const middle = entry.slice(best.parts[0].length, entry.length - best.parts[1].length)
  return flatten(table[best.key]).map(
    (target) => target && (best.key.endsWith('/') ? target + middle : target.replaceAll('*', () => middle)),
  )
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
