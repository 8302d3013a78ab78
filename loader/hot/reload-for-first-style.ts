import type { Chunk, Compiler } from 'webpack'

const RELOAD = '\n;if (typeof document !== "undefined") location.reload()'

const hasCssFile = (chunk: Chunk): boolean => [...chunk.files].some((name) => /\.css(\?|$)/.test(name))

/**
 * A hot update replaces the CSS files that a page has loaded, and adds none. So the update that gives a chunk its
 * first CSS file reloads the pages that run the chunk.
 */
export function reloadForFirstStyle(compiler: Compiler): void {
  // webpack 4 has no `processAssets` hook.
  if (!compiler.webpack) return
  const { Compilation, sources } = compiler.webpack
  let unstyled = new Set<Chunk['id']>()
  compiler.hooks.afterEmit.tap('sfcloom', ({ chunks }) => {
    if (compiler.watchMode)
      unstyled = new Set([...chunks].filter((chunk) => !hasCssFile(chunk)).map(({ id }) => id))
  })
  compiler.hooks.thisCompilation.tap('sfcloom', (compilation) => {
    if (unstyled.size === 0) return
    // Hot updates are made at the stage before.
    const stage = Compilation.PROCESS_ASSETS_STAGE_PRE_PROCESS
    compilation.hooks.processAssets.tap({ name: 'sfcloom', stage }, () => {
      for (const chunk of compilation.chunks) {
        if (!unstyled.has(chunk.id) || !hasCssFile(chunk)) continue
        for (const name of chunk.files) {
          if (compilation.getAsset(name)?.info.hotModuleReplacement)
            compilation.updateAsset(name, (update) => new sources.ConcatSource(update, RELOAD))
        }
      }
    })
  })
}
