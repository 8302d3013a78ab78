import { isAbsolute } from 'node:path'
import type { Compiler, NormalModule } from 'webpack'
import type { Project } from '../../shared/index.js'
import { readBlockQuery, splitResource } from '../routing/requests.js'

/**
 * A loader that fails may not list the files that it read: sass-loader names only the one with the error, though
 * the fix may be in any other. So while a build has errors, the files of the last good one stay watched,
 * and so do those that a failed style block imports.
 */
export function keepWatchingThroughErrors(compiler: Compiler, project: Project): void {
  let lastGood: Iterable<string> = []
  compiler.hooks.afterCompile.tap('sfcloom', (compilation) => {
    const { compiler: owner, errors, fileDependencies, missingDependencies = fileDependencies } = compilation
    if (owner !== compiler || !compiler.watchMode) return
    if (errors.length === 0) return void (lastGood = fileDependencies)

    for (const file of [...lastGood, ...errors.flatMap((error) => stylesBehind(error, project))])
      fileDependencies.add(file)
    for (const file of errors.flatMap(filesNamedBy))
      (project.kindOf(file) === 'missing' ? missingDependencies : fileDependencies).add(file)
  })
}

function stylesBehind(error: Error, project: Project): string[] {
  const { file, query } = splitResource((error as { module?: NormalModule }).module?.resource ?? '')
  return readBlockQuery(query)?.type === 'style' ? project.stylesImportedBy(file) : []
}

/** Pug's errors have the include that is missing, or the one with the mistake. */
function filesNamedBy(error: Error): string[] {
  const { message = '', filename } = Object((error as { error?: unknown }).error) as {
    message?: string
    filename?: unknown
  }
  return [/ENOENT: .*, open '(.+)'/.exec(message)?.[1], filename].filter(
    (file): file is string => typeof file === 'string' && isAbsolute(file),
  )
}
