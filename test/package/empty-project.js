const { install, packed } = require('../toolchains/harness/install')

/** The version that the repository's lockfile pins. */
const pinned = (name) => require('../../package-lock.json').packages[`node_modules/${name}`].version

/** Installs Vue, one bundler and sfcloom, and nothing else. */
function installWithOnly(bundler, source = packed) {
  const add = { vue: pinned('vue'), [bundler]: pinned(bundler), sfcloom: source }
  return install(`only-${bundler}-from-${source === packed ? 'tarball' : 'git'}`, { add })
}

/** The two configs that open the README, and what runs each. */
const minimal = {
  webpack: {
    command: 'node build.js',
    files: {
      'webpack.config.js': `
        const { VueLoaderPlugin } = require('sfcloom')
        module.exports = { module: { rules: [{ test: /\\.vue$/, loader: 'sfcloom' }] }, plugins: [new VueLoaderPlugin()] }`,
      'src/index.js': "import '../main.js'",
      // webpack's command line is a package of its own.
      'build.js': `
        require('webpack')({ mode: 'production', ...require('./webpack.config.js') }, (error, stats) => {
          console.log(error ?? stats.toString('errors-warnings'))
          process.exitCode = error || stats.hasErrors() || stats.hasWarnings() ? 1 : 0
        })`,
    },
  },
  rollup: {
    command: 'rollup --config',
    files: {
      'rollup.config.mjs': `
        import vue from 'sfcloom/rollup'
        export default { input: 'main.js', output: { dir: 'dist' }, plugins: [vue()] }`,
    },
  },
}

const app = { 'App.vue': '<template><p>Hello</p></template><style scoped>p { order: 3 }</style>' }

module.exports = { pinned, installWithOnly, minimal, app, bundlers: Object.keys(minimal) }
