import fs from 'node:fs'
import path from 'node:path'
import type * as ts from 'typescript'
import type { InputRecorder } from '../../project/input-recorder.js'
import { readJson } from '../../project/json.js'
import { findPackage } from '../../project/packages.js'

export type TypeScript = typeof ts

/** TypeScript 6 under the name that lets it stand beside 7. It is a wrapper around `WRAPPED`. */
const BESIDE_SEVEN = '@typescript/typescript6'
const WRAPPED = '@typescript/old'

interface Manifest {
  version?: string
  dependencies?: Record<string, string>
}

/** The folder of a TypeScript whose checker runs in this process, or else the version of the one that is there. */
export function findTypeScript(inputs: InputRecorder): { folder?: string; version?: string } {
  const look = (name: string, from: string): { folder?: string; version?: string } => {
    const request = `${name}/package.json`
    const file = findPackage(request, from) ?? path.join(from, 'node_modules', request)
    const { version, dependencies } = readJson<Manifest>(file, inputs) ?? {}
    if (dependencies?.[WRAPPED]) return look(WRAPPED, path.dirname(file))
    const serves = /^[56]\./.test(version ?? '') && inputs.isFile(path.join(file, '../lib/typescript.js'))
    return serves ? { folder: path.dirname(file) } : { version }
  }
  const own = look('typescript', inputs.root)
  return own.folder ? own : { ...look(BESIDE_SEVEN, inputs.root), ...own }
}

const builtIn = new Map<string, Set<string>>()
const NON_BOOLEAN = /^(?:(?:interface|declare namespace) (\w+)|type (\w+) = (?!.*\bboolean\b))/gm

/** Whether a name is one of the language's or the browser's, such as `HTMLElement`. Loads no TypeScript. */
export function isBuiltInNonBoolean(name: string, folder: string): boolean {
  if (!builtIn.has(folder)) {
    const lib = path.join(folder, 'lib')
    const files = fs.readdirSync(lib).filter((file) => /^lib\.(dom|es).*\.d\.ts$/.test(file))
    const text = files.map((file) => fs.readFileSync(path.join(lib, file), 'latin1')).join('\n')
    builtIn.set(folder, new Set(Array.from(text.matchAll(NON_BOOLEAN), (match) => match[1] ?? match[2])))
  }
  return builtIn.get(folder)!.has(name)
}
