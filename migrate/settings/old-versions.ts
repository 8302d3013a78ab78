import path from 'node:path'
import { findNodeAtLocation, parseTree } from 'jsonc-parser'
import type { Leftovers } from '../../shared/dialects/index.js'
import { say } from '../../shared/index.js'
import { foldersUpFrom } from '../../shared/source/index.js'
import { readText } from '../files/read-text.js'
import type { Finding } from '../notice.js'

export type Need = NonNullable<Leftovers['needs']>
type Version = [major: number, minor: number]

/** A rewrite may write `defineOptions()`, or `toRef()` of a getter. */
export const NEED_OF_ANY_REWRITE: Need = { minor: 3, feature: 'the rewritten code' }

/** The first Nuxt to ask for each minor version of Vue 3. */
const NUXT_FOR_VUE: Record<number, Version> = { 3: [3, 5], 4: [3, 9], 5: [3, 14] }
/** Vue's types use `NoInfer`. */
const TYPESCRIPT: Version = [5, 4]

const isBefore = (a: Version, b: Version) => (a[0] - b[0] || a[1] - b[1]) < 0

/** Absent for a tag, a URL or a workspace's version, and for a range with no lower end. */
function lowestIn(range: string): Version | undefined {
  const [, major, minor] = /^(?:npm:.+@)?[\^~>=v\s]*(\d+)(?:\.(\d+))?/.exec(range) ?? []
  return major ? [Number(major), Number(minor ?? 0)] : undefined
}

function installedVersion(name: string, manifest: string): string | undefined {
  for (const folder of foldersUpFrom(path.dirname(manifest))) {
    const tree = parseTree(readText(path.join(folder, 'node_modules', name, 'package.json')))
    if (tree) return findNodeAtLocation(tree, ['version'])?.value
  }
}

/** The packages of a package.json that are too old for a feature of the migrated code. */
export function findOldVersions(text: string, manifest: string, { minor, feature }: Need): Finding[] {
  const vue: Version = [3, minor]
  const wanted = { vue, '@vue/compiler-sfc': vue, nuxt: NUXT_FOR_VUE[minor], typescript: TYPESCRIPT }
  const tree = parseTree(text)
  return Object.entries(wanted).flatMap(([name, least]) =>
    ['dependencies', 'devDependencies', 'peerDependencies'].flatMap((section): Finding | [] => {
      const entry = tree && findNodeAtLocation(tree, [section, name])
      if (entry?.type !== 'string') return []
      // A library's users may have any version in its range.
      const installed = section === 'peerDependencies' ? undefined : installedVersion(name, manifest)
      const lowest = lowestIn(entry.value)
      const isOld = (version: Version | undefined) => version && isBefore(version, least)
      const allowsLeast =
        /^[>]|\|\|/.test(entry.value) || (entry.value.startsWith('^') && lowest?.[0] === least[0])
      const isFine = installed
        ? !isOld(lowestIn(installed)) && (allowsLeast || !isOld(lowest))
        : !isOld(lowest) || (allowsLeast && name === 'typescript')
      if (isFine) return []
      const message = say.oldVersion(name, entry.value, installed, least.join('.'), minor, feature)
      return { ...message, kind: 'version', offset: entry.parent!.offset }
    }),
  )
}
