import { relativePath } from '../../source/paths.js'
import { withUnixLineEnds } from '../../source/decode.js'
import type { CompileTask } from '../compile-task.js'
import { shortHash } from '../scope-id.js'

/** The options for postcss-modules, for a host whose pipeline does not compile `<style module>`. */
export function cssModulesOptions(file: string, module: string, task: CompileTask): object {
  const { options, settings, ownPackage } = task
  const { composedSheetsLoader } = require('./composed-sheets.js') as typeof import('./composed-sheets.js')
  const salts = new Map<string, string>()
  // Another library may have a file of this path, so the package and the CSS count too.
  const saltOf = (from: string, css: string): string => {
    const own = from === file ? [module] : []
    const all = [relativePath(settings.root, from), ...own, options.scopeSalt, ownPackage.name]
    return shortHash(JSON.stringify([...all, withUnixLineEnds(css).trim()]))
  }
  return {
    generateScopedName(name: string, from: string, css: string) {
      if (!salts.has(from)) salts.set(from, saltOf(from, css))
      return `_${name}_${salts.get(from)}`
    },
    Loader: composedSheetsLoader(task),
    ...options.cssModulesOptions,
  }
}
