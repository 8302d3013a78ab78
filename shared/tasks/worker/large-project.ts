import path from 'node:path'
import { componentsUnder, holdsNoSources } from '../../project/list-components.js'

/** With fewer components than this, a worker does not repay its start. */
export const LARGE_PROJECT = 200

/**
 * Guesses from a build's first component whether many will follow. To wait and see costs more than a wrong guess:
 * the type files that were parsed until then would be parsed again in the worker.
 */
export function isLargeProject(root: string, firstComponent: string): boolean {
  const [top] = path.relative(root, path.dirname(firstComponent)).split(path.sep)
  const components = componentsUnder(holdsNoSources(top) ? root : path.join(root, top))
  for (let count = 0; count < LARGE_PROJECT; count++) if (components.next().done) return false
  return true
}
