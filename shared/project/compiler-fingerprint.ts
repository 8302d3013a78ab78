import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { findPackage } from './packages.js'

/** Node loads a file once, so what was on disk at first is what runs. */
const known = new Map<string, string>()

/** Covers the code of Vue's compiler and of the packages that it uses. A patch changes that, and no version. */
export function compilerFingerprint(compilerFile: string): string {
  if (!known.has(compilerFile)) {
    const folder = path.dirname(compilerFile)
    const manifest = fs.readFileSync(findPackage('@vue/compiler-sfc/package.json', folder)!, 'utf8')
    const used = Object.keys(JSON.parse(manifest).dependencies ?? {}).flatMap((name) => codeOf(name, folder))
    const hash = createHash('sha1').update(manifest)
    for (const file of [compilerFile, ...used]) hash.update(fs.readFileSync(file))
    known.set(compilerFile, hash.digest('hex'))
  }
  return known.get(compilerFile)!
}

function codeOf(name: string, from: string): string[] {
  const entry = findPackage(name, from)
  if (!entry) return []
  if (!name.startsWith('@vue/') || path.basename(entry) !== 'index.js') return [entry]
  // The index.js of a Vue package only chooses between the builds in `dist`.
  const dist = path.join(entry, '../dist')
  const builds = fs.readdirSync(dist).filter((each) => /\.cjs(\.prod)?\.js$/.test(each))
  return [entry, ...builds.sort().map((each) => path.join(dist, each))]
}
