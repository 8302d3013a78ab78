import { isAbsolute } from 'node:path'
import type { Compiler, NormalModule } from 'webpack'
import { FileSnapshot, type FileSystem, findImportedStyles } from '../../shared/index.js'
import { readBlockQuery, splitResource } from '../routing/requests.js'

/**
 * A loader that fails may not list the files that it read: sass-loader names only the one with the error, though
 * the fix may be in any other. So while a build has errors, the files of the last good one stay watched,
 * and so do those that a failed style block imports.
 */
export function keepWatchingThroughErrors(compiler: Compiler): void {
  let lastGood: Iterable<string> = []
  compiler.hooks.afterCompile.tap('sfcloom', (compilation) => {
    const { compiler: owner, errors, fileDependencies, missingDependencies = fileDependencies } = compilation
    if (owner !== compiler || !compiler.watchMode) return
    if (errors.length === 0) return void (lastGood = fileDependencies)
    const snapshot = new FileSnapshot(compiler.inputFileSystem as FileSystem, compiler.context)
    for (const file of [...lastGood, ...errors.flatMap((error) => stylesBehind(error, snapshot))])
      fileDependencies.add(file)
    for (const file of errors.flatMap(filesNamedBy))
      (snapshot.kindOf(file) === 'missing' ? missingDependencies : fileDependencies).add(file)
  })
}

function stylesBehind(error: Error, snapshot: FileSnapshot): string[] {
  const { file, query } = splitResource((error as { module?: NormalModule }).module?.resource ?? '')
  if (readBlockQuery(query)?.type !== 'style') return []
  const read = (name: string): string | undefined => snapshot.read(name)?.text
  return findImportedStyles(read(file) ?? '', file, read)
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
