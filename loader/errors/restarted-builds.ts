import type { Compiler, Module } from 'webpack'

/**
 * Under watch, webpack 5.114.5 starts a rebuild over when a module that it has just built is no longer imported,
 * as a block is when its component breaks. The second attempt takes the first one's modules from the cache, and
 * skips the errors and warnings of each that had none before the edit. Counted as built, they are reported.
 */
export function reportThroughRestarts(compiler: Compiler): void {
  let attempts: WeakSet<Module>[] = []
  compiler.hooks.thisCompilation.tap('sfcloom', ({ builtModules, hooks }) => {
    // webpack 4 has no such list.
    if (!builtModules) return
    attempts.push(builtModules)
    hooks.finishModules.tap('sfcloom', (modules) => {
      for (const abandoned of attempts.slice(0, -1))
        for (const module of modules) if (abandoned.has(module)) builtModules.add(module)
      attempts = []
    })
  })
}
