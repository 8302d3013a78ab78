import path from 'node:path'
import { debuglog } from 'node:util'
import type { Compiler } from 'webpack'
import { loadPackage } from '../shared/project-packages.js'
import { withoutStack } from './context.js'
import { defineFeatureFlags } from './feature-flags.js'
import { tidyForeignErrors } from './foreign-errors.js'
import { holdBrokenUpdates } from './hold-broken-updates.js'
import { keepWatchingThroughErrors } from './keep-watching.js'
import { keepModelsThroughMinifying } from './minifier.js'
import { routeBlocks } from './route-blocks.js'
import { addForwardingRules, isRspack } from './rspack.js'
import { addRules } from './rules.js'
import { Session } from './session.js'
import { withVirtualModules } from './tools/virtual-modules.js'
import { placeTypeErrors } from './type-errors.js'
import { receiveVuetifyOptions } from './vuetify.js'

const NAME = 'sfcloom'

/** Sends each block of a component through the config's rules for its language. */
export class VueLoaderPlugin {
  /** Tools such as Symfony Encore know the plugin by this. */
  static NS = 'vue-loader'

  apply(compiler: Compiler): void {
    if (Session.find(compiler)) return
    // Under an alias, `NODE_DEBUG=sfcloom` is how a user sees that the build really got this package.
    debuglog(NAME)('builds the components in %s, from %s', compiler.context, path.join(__dirname, '../..'))
    const session = new Session(compiler)
    // webpack 4 does not hand itself to plugins.
    const webpack = compiler.webpack ?? loadPackage<Compiler['webpack']>('webpack', compiler.context)

    addRules(compiler)
    receiveVuetifyOptions(compiler, session.defaults)
    holdBrokenUpdates(compiler)
    keepWatchingThroughErrors(compiler)
    // By then webpack has filled in its defaults.
    compiler.hooks.environment.tap(NAME, () => keepModelsThroughMinifying(compiler))
    compiler.hooks.afterPlugins.tap(NAME, () => defineFeatureFlags(compiler, webpack))
    if (isRspack(compiler)) addForwardingRules(compiler)
    else compiler.hooks.normalModuleFactory.tap(NAME, (factory) => routeBlocks(factory, session, compiler))

    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      // webpack needs the most memory after this, when the compiler's is no longer needed.
      compilation.hooks.finishModules.tap(NAME, () => session.workspace.startRun())
      compilation.hooks.afterSeal.tap(NAME, () => {
        for (const text of session.configWarnings) compilation.warnings.push(withoutStack(`sfcloom: ${text}`))
        session.configWarnings.clear()
      })
      for (const file of compiler.removedFiles ?? []) session.forget(file)
      session.workspace.startRun(withVirtualModules(compiler))
    })
    // Before code is generated, since a failed module throws its error's message.
    compiler.hooks.compilation.tap(NAME, (compilation) => {
      compilation.hooks.optimizeTree.tapPromise(NAME, async () => {
        if (compilation.errors.length > 0) await tidyForeignErrors(compilation, session)
      })
    })
    // Late, so that ts-loader has reported.
    compiler.hooks.afterCompile.tapPromise({ name: NAME, stage: 100 }, async (compilation) => {
      if (compilation.compiler !== compiler) return
      if (session.checkedBuilds.size > 0) await placeTypeErrors(compilation, session)
      session.handedOver.clear()
      if (compiler.watchMode) session.forgetDeleted(compilation.fileDependencies)
      session.workspace.endRun(compiler.watchMode ? 'if due' : 'now')
    })
    compiler.hooks.watchClose.tap(NAME, () => session.workspace.endRun('now'))
  }
}
