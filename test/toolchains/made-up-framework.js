// The least that stands for Vue CLI or Rsbuild: it has the loader as its own dependency, and the app has not.
const { packages } = require('../../package-lock.json')

/** The versions that the repository's own tests use. */
const pinned = (...names) =>
  Object.fromEntries(names.map((name) => [name, packages[`node_modules/${name}`].version]))

const framework = {
  'package.json': {
    name: '@made-up/framework',
    version: '1.0.0',
    bin: { framework: 'build.js' },
    dependencies: pinned('css-loader', 'esbuild-loader', 'mini-css-extract-plugin', 'vue-loader', 'webpack'),
  },
  'build.js': `#!/usr/bin/env node
    const Extract = require('mini-css-extract-plugin')
    const { VueLoaderPlugin } = require('vue-loader')
    const webpack = require('webpack')
    const modules = { auto: (path, query) => query.includes('module'), namedExport: false }
    const rules = [
      { test: /\\.vue$/, loader: require.resolve('vue-loader') },
      { test: /\\.ts$/, loader: require.resolve('esbuild-loader'), options: { loader: 'ts' } },
      { test: /\\.css$/, use: [Extract.loader, { loader: require.resolve('css-loader'), options: { modules } }] },
    ]
    const flags = { __VUE_OPTIONS_API__: true, __VUE_PROD_DEVTOOLS__: false, __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false }
    const plugins = [new VueLoaderPlugin(), new Extract(), new webpack.DefinePlugin(flags)]
    // The code for hot updates is then in the bundle too, with its imports.
    plugins.push(new webpack.HotModuleReplacementPlugin())
    webpack({ mode: 'development', devtool: false, entry: './src/main.js', module: { rules }, plugins }, (error, stats) => {
      console.log(error ?? stats.toString('errors-warnings'))
      if (error || stats.hasErrors() || stats.hasWarnings()) process.exitCode = 1
    })`,
}

module.exports = { framework, pinned }
