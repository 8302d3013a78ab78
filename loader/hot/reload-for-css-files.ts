import type { Chunk, Compiler } from 'webpack'

const RELOAD = '\n;if (typeof document !== "undefined") location.reload()'

const hasCssFile = (chunk: Chunk): boolean => [...chunk.files].some((name) => /\.css(\?|$)/.test(name))

/**
 * A hot update replaces the CSS files that a page has loaded. It adds none, and fails on one that is gone. So the
 * update that gives a chunk its first CSS file, or takes its last, reloads the pages that run the chunk.
 */
export function reloadForCssFiles(compiler: Compiler): void {
  // webpack 4 has no `processAssets` hook.
  if (!compiler.webpack) return
  const { Compilation, sources } = compiler.webpack
  let hadCssFile = new Map<Chunk['id'], boolean>()
  compiler.hooks.afterEmit.tap('sfcloom', ({ chunks }) => {
    if (compiler.watchMode) hadCssFile = new Map([...chunks].map((chunk) => [chunk.id, hasCssFile(chunk)]))
  })
  compiler.hooks.thisCompilation.tap('sfcloom', (compilation) => {
    if (hadCssFile.size === 0) return
    // Hot updates are made at the stage before.
    const stage = Compilation.PROCESS_ASSETS_STAGE_PRE_PROCESS
    compilation.hooks.processAssets.tap({ name: 'sfcloom', stage }, () => {
      for (const chunk of compilation.chunks) {
        if (hadCssFile.get(chunk.id) !== !hasCssFile(chunk)) continue
        for (const name of chunk.files) {
          if (compilation.getAsset(name)?.info.hotModuleReplacement)
            compilation.updateAsset(name, (update) => new sources.ConcatSource(update, RELOAD))
        }
      }
    })
  })
}
