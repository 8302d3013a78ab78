import fs from 'node:fs'
import path from 'node:path'
import type { Options } from '../options/types.js'
import { foldersUpFrom } from '../source/paths.js'
import { PnpProject } from '../project/yarn-pnp.js'

/** Where the compile cache is kept, if on disk at all. */
export function cacheFolder({ cache = true }: Options, root: string): string | undefined {
  if (typeof cache === 'string') return path.resolve(root, cache)
  // A project that exists only in memory gets nothing on the real disk.
  if (!cache || !fs.existsSync(root)) return undefined
  const hasManifest = (folder: string): boolean => fs.existsSync(path.join(folder, 'package.json'))
  const project = [...foldersUpFrom(root)].find(hasManifest) ?? root
  const pnp = PnpProject.around(project)
  if (!pnp) return path.join(project, 'node_modules/.cache/sfcloom')
  // Only the root's `.yarn` is ignored by git, so each workspace has a folder in that one.
  const workspace = path.relative(pnp.root, project).replace(/^(\.\.([\\/]|$))+/, '')
  return path.join(pnp.root, '.yarn/.cache/sfcloom', workspace)
}
