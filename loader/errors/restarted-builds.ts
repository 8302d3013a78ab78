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
    hooks.childCompiler.tap('sfcloom', () => preventRestarts(compiler))
    hooks.finishModules.tap('sfcloom', (modules) => {
      for (const abandoned of attempts.slice(0, -1))
        for (const module of modules) if (abandoned.has(module)) builtModules.add(module)
      attempts = []
    })
  })
}

/**
 * A plugin with a child compiler waits for the end of the attempt that it saw begin: after a restart,
 * html-webpack-plugin fails every build. webpack restarts only a rebuild that reuses the last one's module graph,
 * and reuses it only while this option is exactly `false`. Left unset, the option still concatenates nothing.
 */
function preventRestarts({ watchMode, options: { optimization } }: Compiler): void {
  if (watchMode) optimization.concatenateModules ||= undefined
}
