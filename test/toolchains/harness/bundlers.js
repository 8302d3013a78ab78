// Config files and command lines. Each part of a config is given as the text that a user would write.

const modes = ['development', 'production']

function webpackConfig({ imports = '', options = '{}', rules = '', plugins = '', more = '' } = {}) {
  return {
    'webpack.config.js': `
      const { VueLoaderPlugin } = require('sfcloom')
      ${imports}
      module.exports = {
        entry: './main.js',
        devtool: 'source-map',
        output: { publicPath: '/' },
        resolve: { extensions: ['.js', '.ts'] },
        optimization: { minimize: false },
        performance: false,
        module: { rules: [{ test: /\\.vue$/, loader: 'sfcloom', options: ${options} }, ${rules}] },
        plugins: [new VueLoaderPlugin(), ${plugins}],
        ${more}
      }`,
  }
}

function rollupConfig({ imports = '', plugins = 'vue()', more = '' } = {}) {
  return {
    'rollup.config.mjs': `
      import resolve from '@rollup/plugin-node-resolve'
      import replace from '@rollup/plugin-replace'
      import vue from 'sfcloom/rollup'
      ${imports}
      const values = {
        'process.env.NODE_ENV': JSON.stringify(process.env.NODE_ENV),
        __VUE_OPTIONS_API__: 'true',
        __VUE_PROD_DEVTOOLS__: 'false',
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
      }
      export default {
        input: 'main.js',
        output: { dir: 'dist', sourcemap: true },
        plugins: [${plugins}, resolve({ browser: true }), replace({ values, preventAssignment: true })],
        ${more}
      }`,
  }
}

/** These succeed only with no error and no warning. */
const webpack = (project, mode) => project.run(`webpack --mode ${mode} --fail-on-warnings`)
const rollup = (project, mode) => project.run('rollup --config --failAfterWarnings', { NODE_ENV: mode })

module.exports = { modes, webpackConfig, rollupConfig, webpack, rollup }
