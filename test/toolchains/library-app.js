// An app that installs a packed library, and builds on webpack or on Vite.
const { run } = require('./harness/run')

const APP_CONFIGS = {
  'index.html': '<!doctype html><div id="app"></div><script type="module" src="/main.js"></script>',
  'vite.config.mjs': `
    import vue from 'sfcloom/rollup'
    export default { plugins: [vue()], build: { assetsInlineLimit: 0 } }`,
  'webpack.config.js': `
    const Extract = require('mini-css-extract-plugin')
    const { VueLoaderPlugin } = require('sfcloom')
    module.exports = {
      entry: './main.js',
      output: { publicPath: '/', clean: true },
      module: {
        rules: [
          { test: /\\.vue$/, loader: 'sfcloom' },
          { test: /\\.ts$/, loader: 'esbuild-loader', options: { loader: 'ts' } },
          { test: /\\.css$/, use: [Extract.loader, 'css-loader'] },
        ],
      },
      plugins: [new VueLoaderPlugin(), new Extract()],
    }`,
}

/** For webpack, which writes no page. */
const pageWithCss = APP_CONFIGS['index.html'].replace('<div', '<link rel="stylesheet" href="/main.css"><div')

/** Vue, the library's peer, is in the folder above the app. */
const installPacked = (tarball, app) =>
  run(['npm', 'install', '--legacy-peer-deps', '--offline', '--no-audit', '--no-fund', tarball], app.root)

module.exports = { APP_CONFIGS, installPacked, pageWithCss }
