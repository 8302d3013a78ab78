// A job is `{ host, tool, root, mode, server, maps, hot }`. The tool is sfcloom, its peer, or the floor, which needs no
// plugin. `maps` is webpack's `devtool`, or true on Rollup.
const { createRequire } = require('node:module')
const path = require('node:path')

const fromPackages = createRequire(path.join(__dirname, 'packages/package.json'))
const EXTERNAL = /^(vue|vue\/server-renderer|chart\.js\/auto|quill)$/
const outputFolder = ({ root, host, tool, mode }) => path.join(root, 'dist', `${host}-${tool}-${mode}`)

/** What differs between the two bundlers that take a webpack config. */
const WEBPACKS = {
  webpack: () => ({
    bundler: require('webpack'),
    peer: require.resolve('vue-loader'),
    ExtractPlugin: require('mini-css-extract-plugin'),
    typeScript: { loader: 'esbuild-loader', options: { loader: 'ts', target: 'es2022', tsconfigRaw: {} } },
  }),
  rspack() {
    const { rspack } = fromPackages('@rspack/core')
    const jsc = { parser: { syntax: 'typescript' }, target: 'es2022' }
    return {
      bundler: rspack,
      peer: fromPackages.resolve('rspack-vue-loader'),
      peerOptions: { experimentalInlineMatchResource: true },
      ExtractPlugin: rspack.CssExtractRspackPlugin,
      typeScript: { loader: 'builtin:swc-loader', options: { jsc } },
    }
  },
}

function webpackCompiler(job) {
  const { host, tool, root, mode, server, maps = false, hot = false, peerLoader } = job
  const { bundler, peer, peerOptions, ExtractPlugin, typeScript } = WEBPACKS[host]()
  const loader = { sfcloom: require.resolve('sfcloom'), peer }[tool]
  // vue-loader would write hot-reload code whether or not the bundler has a use for it.
  const options = { isServerBuild: Boolean(server), hotReload: hot, ...(tool === 'peer' && peerOptions) }
  return bundler({
    mode,
    context: root,
    entry: './main.js',
    devtool: maps,
    output: {
      path: outputFolder(job),
      library: { type: 'commonjs2' },
      publicPath: '/',
      globalObject: 'globalThis',
    },
    externals: ({ request }, done) => done(null, EXTERNAL.test(request) ? `commonjs2 ${request}` : undefined),
    optimization: { minimize: false },
    performance: false,
    resolve: { extensions: ['.ts', '.js', '.mjs'], alias: { '@': path.join(root, 'src') } },
    module: {
      rules: [
        loader && { test: /\.vue$/, loader, options },
        tool === 'peer' && peerLoader && { test: /\.vue$/, loader: require.resolve(peerLoader) },
        { test: /\.ts$/, ...typeScript },
        { test: /\.css$/, use: [ExtractPlugin.loader, 'css-loader'] },
      ].filter(Boolean),
    },
    plugins: [
      loader && new (require(loader).VueLoaderPlugin)(),
      new ExtractPlugin(),
      hot && new bundler.HotModuleReplacementPlugin(),
    ],
  })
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
  const { tool, root, mode, server, maps = false } = job
  const isProduction = mode === 'production'
  const plugins = {
    sfcloom: () => [require('sfcloom/rollup')({ root, isProduction, isServerBuild: Boolean(server) })],
    // It would compute source maps whether or not the output has any.
    peer: () => [fromPackages('unplugin-vue/rollup')({ root, isProduction, sourceMap: maps }), collectCss()],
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
      require('rollup-plugin-esbuild').default({ target: 'es2022', tsconfig: false, sourceMap: maps }),
    ],
    output: { dir: outputFolder(job), format: 'cjs', exports: 'named', sourcemap: maps },
  }
}

module.exports = { fromPackages, outputFolder, webpackCompiler, rollupConfig }
