import path from 'node:path'
import { debuglog } from 'node:util'
import type { Compiler } from 'webpack'
import { loadPackage } from '../shared/index.js'
import { tidyForeignErrors } from './errors/foreign-errors.js'
import { keepWatchingThroughErrors } from './errors/keep-watching.js'
import { reportThroughRestarts } from './errors/restarted-builds.js'
import { printLogs } from './errors/terminal-logs.js'
import { placeTypeErrors } from './errors/type-errors.js'
import { holdBrokenUpdates } from './hot/hold-broken-updates.js'
import { reloadForCssFiles } from './hot/reload-for-css-files.js'
import { addRules } from './routing/added-rules.js'
import { routeBlocks } from './routing/route-blocks.js'
import { addForwardingRules } from './routing/rspack.js'
import { WebpackState } from './state.js'
import { isRspack } from './tools/is-rspack.js'
import { withVirtualModules } from './tools/virtual-modules.js'
import { defineFeatureFlags } from './tools/vue-feature-flags.js'
import { receiveVuetifyOptions } from './tools/vuetify.js'
import { keepModelsThroughMinifying } from './tools/webpack-minifier.js'

const NAME = 'sfcloom'

/** Sends each block of a component through the config's rules for its language. */
export class VueLoaderPlugin {
  /** Tools such as Symfony Encore know the plugin by this. */
  static NS = 'vue-loader'

  apply(compiler: Compiler): void {
    if (WebpackState.find(compiler)) return
    // Under an alias, `NODE_DEBUG=sfcloom` is how a user sees that the build really got this package.
    debuglog(NAME)('builds the components in %s, from %s', compiler.context, path.join(__dirname, '../..'))
    const state = new WebpackState(compiler)
    // webpack 4 does not hand itself to plugins.
    const webpack = compiler.webpack ?? loadPackage<Compiler['webpack']>('webpack', compiler.context)

    addRules(compiler, state)
    receiveVuetifyOptions(compiler, state.defaults)
    holdBrokenUpdates(compiler)
    reloadForCssFiles(compiler)
    keepWatchingThroughErrors(compiler, state.project)
    printLogs(compiler)
    if (!isRspack(compiler)) reportThroughRestarts(compiler)
    // By the `environment` hook, webpack has filled in its defaults.
    compiler.hooks.environment.tap(NAME, () => keepModelsThroughMinifying(compiler))
    compiler.hooks.afterPlugins.tap(NAME, () => defineFeatureFlags(compiler, webpack))
    if (isRspack(compiler)) addForwardingRules(compiler)
    else compiler.hooks.normalModuleFactory.tap(NAME, (factory) => routeBlocks(factory, state, compiler))

    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      // webpack needs the most memory once all modules are built, so the files and parsed types are let go then.
      compilation.hooks.finishModules.tap(NAME, () => state.project.forgetFiles())
      state.owners.startRun()
      for (const file of compiler.removedFiles ?? []) state.forget(file)
      state.project.forgetFiles(withVirtualModules(compiler))
    })
    // Errors are reworded before code is generated, since a failed module's code throws its error's message.
    compiler.hooks.compilation.tap(NAME, (compilation) => {
      compilation.hooks.optimizeTree.tapPromise(NAME, async () => {
        if (compilation.errors.length > 0) await tidyForeignErrors(compilation, state)
      })
    })
    // The late stage lets ts-loader report its errors first.
    compiler.hooks.afterCompile.tapPromise({ name: NAME, stage: 100 }, async (compilation) => {
      if (compilation.compiler !== compiler) return
      if (state.checkedBuilds.size > 0) await placeTypeErrors(compilation, state)
      state.handedOver.clear()
      if (compiler.watchMode) state.forgetDeleted(compilation.fileDependencies)
      state.project.endRun(compiler.watchMode ? 'if due' : 'now')
    })
    compiler.hooks.watchClose.tap(NAME, () => state.project.endRun('now'))
  }
}
