import { createRequire } from 'node:module'
import path from 'node:path'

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
