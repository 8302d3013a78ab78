import type { Compilation, Compiler, Module, NormalModule } from 'webpack'
import { isComponentLoader, isStep } from '../routing/loader-items.js'
import { isRspack } from '../tools/is-rspack.js'

/**
 * A hot update with a broken component would throw in the page, and cost it its state. So such a build is
 * reported but not emitted, and the next good one is an update of the last good one.
 */
export function holdBrokenUpdates(compiler: Compiler): void {
  // webpack has not filled in its defaults yet, so `emitOnErrors` is set only if the user set it.
  if (compiler.options.optimization?.emitOnErrors) return
  if (isRspack(compiler)) holdOnRspack(compiler)
  else holdOnWebpack(compiler)
}

function holdOnWebpack(compiler: Compiler): void {
  let hasEmitted = false
  const isHot = (): boolean =>
    compiler.hooks.compilation.taps.some(({ name }) => name === 'HotModuleReplacementPlugin')
  const unlessHeld = (compilation: Compilation): false | undefined =>
    compiler.watchMode && hasEmitted && isHot() && isBroken(compilation) ? false : undefined

  compiler.hooks.afterEmit.tap('sfcloom', () => void (hasEmitted = true))
  compiler.hooks.shouldEmit.tap('sfcloom', unlessHeld)
  compiler.hooks.thisCompilation.tap('sfcloom', (compilation) => {
    compilation.hooks.shouldRecord.tap('sfcloom', () => unlessHeld(compilation))
  })
}

/**
 * Rspack has no `shouldRecord` hook. Only its NoEmitOnErrorsPlugin can keep a build from being the base of the next
 * update, and that plugin holds back every build with an error. So the builds that should go out are let past it.
 */
function holdOnRspack(compiler: Compiler): void {
  const { NoEmitOnErrorsPlugin } = compiler.webpack
  let isSetUp = false
  compiler.hooks.watchRun.tap('sfcloom', () => {
    const { optimization, plugins } = compiler.options
    if (isSetUp || !optimization.emitOnErrors) return
    isSetUp = true
    if (plugins.some((plugin) => plugin instanceof NoEmitOnErrorsPlugin)) return
    new NoEmitOnErrorsPlugin().apply(compiler)
    compiler.hooks.shouldEmit.tap({ name: 'sfcloom', stage: -1 }, (compilation) => {
      if (compilation.errors.length === 0) return undefined
      const isHotUpdate = compilation.getAssets().some(({ info }) => info.hotModuleReplacement)
      return !(isHotUpdate && isBroken(compilation))
    })
  })
}

function isBroken(compilation: Compilation): boolean {
  return compilation.errors.some((error) => breaksComponent(error, compilation))
}

/** Whether the error is in a component, or in a module that one brought into the build. */
function breaksComponent(error: Error, { moduleGraph }: Compilation): boolean {
  // ts-loader marks its errors so. Code with a type error still runs, and people work on with such errors.
  if ('loaderSource' in error) return false
  const seen = new Set<Module>()
  let { module } = error as { module?: Module | null }
  // Rspack does not say which module failed if a loader imported it, as the one that extracts CSS does.
  if (!module) return /^Module(Build)?Error$/.test(error.name)
  while (module && !seen.has(module)) {
    const { loaders = [] } = module as Partial<NormalModule>
    if (loaders.some((item) => isStep(item) || isComponentLoader(item))) return true
    seen.add(module)
    // webpack 4 has no module graph.
    module = moduleGraph ? moduleGraph.getIssuer(module) : module.issuer
  }
  return false
}
