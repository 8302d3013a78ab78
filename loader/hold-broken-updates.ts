import type { Compilation, Compiler, NormalModule } from 'webpack'
import { isComponentLoader, isStep } from './loader-items.js'

/**
 * A hot update with a broken component would throw in the page, which then reloads and loses its state. So
 * such a build is reported but not emitted, and the next good one is an update of the last good one.
 */
export function holdBrokenUpdates(compiler: Compiler): void {
  let hasEmitted = false
  const isHot = (): boolean =>
    compiler.hooks.compilation.taps.some(({ name }) => name === 'HotModuleReplacementPlugin')
  const unlessHeld = (compilation: Compilation): false | undefined =>
    compiler.watchMode && hasEmitted && isHot() && compilation.errors.some(isInComponent) ? false : undefined

  compiler.hooks.afterEmit.tap('sfcloom', () => void (hasEmitted = true))
  compiler.hooks.shouldEmit.tap('sfcloom', unlessHeld)
  compiler.hooks.thisCompilation.tap('sfcloom', (compilation) => {
    compilation.hooks.shouldRecord?.tap('sfcloom', () => unlessHeld(compilation))
  })
}

function isInComponent(error: Error): boolean {
  const { loaders = [] } = Object((error as { module?: unknown }).module) as Partial<NormalModule>
  return loaders.some((item) => isStep(item) || isComponentLoader(item))
}
