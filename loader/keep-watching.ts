import type { Compiler } from 'webpack'

/**
 * A loader that fails may not list the files that it read: sass-loader names only the one with the error, though
 * the fix may be in any other. So while a build has errors, the files of the last good one stay watched.
 */
export function keepWatchingThroughErrors(compiler: Compiler): void {
  let lastGood: Iterable<string> = []
  compiler.hooks.afterCompile.tap('sfcloom', ({ compiler: owner, errors, fileDependencies }) => {
    if (owner !== compiler || !compiler.watchMode) return
    if (errors.length === 0) lastGood = fileDependencies
    else for (const file of lastGood) fileDependencies.add(file)
  })
}
