import path from 'node:path'
import { findNodeAtLocation, parseTree } from 'jsonc-parser'
import type { Leftovers } from '../../shared/dialects/index.js'
import { foldersUpFrom } from '../files/folders.js'
import { readText } from '../files/read-text.js'
import type { Finding } from '../output/notice.js'

export type Need = NonNullable<Leftovers['needs']>
type Version = [major: number, minor: number]

/** A rewrite may write `defineOptions()`, or `toRef()` of a getter. */
export const NEED_OF_ANY_REWRITE: Need = { minor: 3, feature: 'the rewritten code' }

/** The first Nuxt to ask for each minor version of Vue 3. */
const NUXT_FOR_VUE: Record<number, Version> = { 3: [3, 5], 4: [3, 9], 5: [3, 14] }
/** A module that keeps its old `@nuxt/kit` registers components in a way that a newer Nuxt refuses. */
const UPDATE_NUXT =
  "Update it, then run your package manager's `dedupe`, so that its modules get the new `@nuxt/kit` too."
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

/** The packages of a package.json that are too old for code that has `need`. */
export function findOldVersions(text: string, manifest: string, { minor, feature }: Need): Finding[] {
  const vue = `Vue 3.${minor} or later is needed for ${feature}`
  const wanted: [string, Version, string][] = [
    ['vue', [3, minor], vue],
    ['@vue/compiler-sfc', [3, minor], vue],
    ['nuxt', NUXT_FOR_VUE[minor], `${vue}, and Nuxt ${NUXT_FOR_VUE[minor].join('.')} brings it`],
    ['typescript', TYPESCRIPT, `The types of today's Vue need TypeScript ${TYPESCRIPT.join('.')} or later`],
  ]
  const tree = parseTree(text)
  return wanted.flatMap(([name, least, reason]) =>
    ['dependencies', 'devDependencies', 'peerDependencies'].flatMap((section): Finding | [] => {
      const entry = tree && findNodeAtLocation(tree, [section, name])
      if (entry?.type !== 'string') return []
      // A library's users may have any version in its range.
      const installed = section === 'peerDependencies' ? undefined : installedVersion(name, manifest)
      const lowest = lowestIn(entry.value)
      const isOld = (version: Version | undefined) => version && isBefore(version, least)
      const reachesIt =
        /^[>]|\|\|/.test(entry.value) || (entry.value.startsWith('^') && lowest?.[0] === least[0])
      const isFine = installed
        ? !isOld(lowestIn(installed)) && (reachesIt || !isOld(lowest))
        : !isOld(lowest) || (reachesIt && name === 'typescript')
      if (isFine) return []
      const found = `\`${name}\` is "${entry.value}"${installed ? `, and ${installed} is installed` : ''}`
      return {
        kind: 'version',
        severity: 'warning',
        message: `${found}. ${reason}. ${name === 'nuxt' ? UPDATE_NUXT : 'Update it.'}`,
        offset: entry.parent!.offset,
      }
    }),
  )
}
