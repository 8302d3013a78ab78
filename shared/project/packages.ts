import { createRequire } from 'node:module'
import path from 'node:path'
import type { InputRecorder } from './input-recorder.js'
import { foldersUpFrom } from '../source/paths.js'
import { PnpProject } from './yarn-pnp.js'

/** Where the project's copy of a package is. Falls back to the one that sfcloom itself would get. */
export function findPackage(request: string, root: string): string | undefined {
  for (const folder of new Set([root, process.cwd(), __dirname])) {
    try {
      return createRequire(path.join(folder, 'index.js')).resolve(request)
    } catch {
      continue
    }
  }
}

export function loadPackage<T>(request: string, root: string): T | undefined {
  const file = findPackage(request, root)
  return file ? (require(file) as T) : undefined
}

/** Where the package `name` may be for the files in `from`, nearest first. The folders need not exist. */
export function packageFolders(name: string, from: string, inputs: InputRecorder): string[] {
  const pnp = PnpProject.around(from)
  if (!pnp) return nodeModulesAbove(from).map((folder) => path.join(folder, name))
  const folder = pnp.folderOf(name, from, inputs)
  return folder ? [folder] : []
}

/** The folders that have the packages of the files in `from`, for a tool that takes a list of places to look. */
export function foldersWithPackages(from: string, inputs: InputRecorder): string[] {
  const pnp = PnpProject.around(from)
  if (!pnp) return nodeModulesAbove(from)
  return pnp.dependenciesOf(from).flatMap((name) => {
    const folder = pnp.folderOf(name, from, inputs)
    return folder?.endsWith(path.join(path.sep, name)) ? [folder.slice(0, -name.length - 1)] : []
  })
}

/**
 * Where Plug'n'Play leads an import of a package. `foldersWithPackages` cannot list a workspace or a renamed
 * package there, since neither is in a folder of its name.
 */
export function pathThroughPnp(request: string, from: string, inputs: InputRecorder): string | undefined {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/.:][^/:]*)(\/.*|)$/.exec(request) ?? []
  const folder = name && PnpProject.around(from)?.folderOf(name, from, inputs)
  return folder ? folder + subpath : undefined
}

function nodeModulesAbove(from: string): string[] {
  return Array.from(foldersUpFrom(from), (folder) => path.join(folder, 'node_modules'))
}
