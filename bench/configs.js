// A job is `{ host, tool, root, mode, server }`. The tool is sfcloom, its peer, or the floor, which needs no plugin.
const { createRequire } = require('node:module')
const path = require('node:path')

const fromPackages = createRequire(path.join(__dirname, 'packages/package.json'))
const EXTERNAL = /^(vue|vue\/server-renderer|chart\.js\/auto|quill)$/
const outputFolder = ({ root, host, tool, mode }) => path.join(root, 'dist', `${host}-${tool}-${mode}`)

function webpackConfig(job) {
  const { tool, root, mode, server } = job
  const ExtractPlugin = require('mini-css-extract-plugin')
  const loader = { sfcloom: 'sfcloom', peer: 'vue-loader' }[tool]
  return {
    mode,
    context: root,
    entry: './main.js',
    devtool: false,
    output: { path: outputFolder(job), library: { type: 'commonjs2' }, publicPath: '/' },
    externals: ({ request }, done) => done(null, EXTERNAL.test(request) ? `commonjs2 ${request}` : undefined),
    optimization: { minimize: false },
    performance: false,
    resolve: { extensions: ['.ts', '.js', '.mjs'], alias: { '@': path.join(root, 'src') } },
    module: {
      rules: [
        loader && {
          test: /\.vue$/,
          loader: require.resolve(loader),
          options: { isServerBuild: Boolean(server) },
        },
        {
          test: /\.ts$/,
          loader: 'esbuild-loader',
          options: { loader: 'ts', target: 'es2022', tsconfigRaw: {} },
        },
        { test: /\.css$/, use: [ExtractPlugin.loader, 'css-loader'] },
      ].filter(Boolean),
    },
    plugins: [loader && new (require(loader).VueLoaderPlugin)(), new ExtractPlugin()],
  }
}

/** The peer and the floor have no CSS output of their own, so they get the least plugin that writes one. */
function collectCss() {
  const sheets = []
  return {
    name: 'collect-css',
    transform: (code, id) => (id.endsWith('.css') ? (sheets.push(code), { code: '', map: null }) : null),
    generateBundle() {
      if (sheets.length > 0) this.emitFile({ type: 'asset', fileName: 'main.css', source: sheets.join('\n') })
    },
  }
}

function rollupConfig(job) {
  const { tool, root, mode, server } = job
  const isProduction = mode === 'production'
  const plugins = {
    sfcloom: () => [require('sfcloom/rollup')({ root, isProduction, isServerBuild: Boolean(server) })],
    peer: () => [fromPackages('unplugin-vue/rollup')({ root, isProduction }), collectCss()],
    floor: () => [collectCss()],
  }
  const alias = {
    name: 'alias',
    resolveId(source, importer) {
      return /^@(\/|$)/.test(source) ? this.resolve(path.join(root, 'src', source.slice(1)), importer) : null
    },
  }
  return {
    input: path.join(root, 'main.js'),
    external: EXTERNAL,
    onwarn() {},
    plugins: [
      alias,
      ...plugins[tool](),
      require('@rollup/plugin-node-resolve').nodeResolve({ extensions: ['.ts', '.js', '.mjs'] }),
      require('rollup-plugin-esbuild').default({ target: 'es2022', tsconfig: false, sourceMap: false }),
    ],
    output: { dir: outputFolder(job), format: 'cjs', exports: 'named' },
  }
}

module.exports = { outputFolder, webpackConfig, rollupConfig }
