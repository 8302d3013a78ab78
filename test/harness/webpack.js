const path = require('node:path')
const { stripVTControlCharacters } = require('node:util')
const { load, packages, versions } = require('./versions')

const { createFsFromVolume, Volume } = load('memfs')
const webpack = load(packages.webpack)
const ExtractPlugin = versions.isRspack ? webpack.CssExtractRspackPlugin : load('mini-css-extract-plugin')
const loader = require.resolve('sfcloom')
// From where the bundler loads the loader, so that the two share a realm.
const { VueLoaderPlugin } = load(loader)

function configFor(project, config) {
  const { mode = 'development', options, server, sourceMap, rules = [], css = 'extract', alias } = config
  const toPage = [css === 'extract' ? ExtractPlugin.loader : 'style-loader', 'css-loader']
  const styleRules = [
    { test: /\.css$/, use: toPage },
    { test: /\.s[ac]ss$/, use: [...toPage, 'sass-loader'] },
    { test: /\.less$/, use: [...toPage, 'less-loader'] },
    { test: /\.styl(us)?$/, use: [...toPage, 'stylus-loader'] },
  ]
  const jsx = { jsxFactory: 'h', target: versions.isWebpack4 ? 'es2019' : 'es2022' }
  const scriptRules = [
    { test: /\.ts$/, loader: 'esbuild-loader', options: { loader: 'ts', target: jsx.target } },
    { test: /\.[jt]sx$/, loader: 'esbuild-loader', options: { loader: 'tsx', ...jsx } },
  ]
  const result = {
    mode,
    context: project.root,
    entry: './main.js',
    target: server ? 'node' : 'web',
    devtool: sourceMap ? 'source-map' : false,
    output: {
      path: project.path('dist'),
      ...(versions.isWebpack4 ? { libraryTarget: 'commonjs2' } : { library: { type: 'commonjs2' } }),
      publicPath: '/',
    },
    externals: { vue: 'commonjs2 vue', 'vue/server-renderer': 'commonjs2 vue/server-renderer' },
    optimization: { minimize: false },
    performance: false,
    resolve: { extensions: ['.js', '.ts'], alias: alias?.(project) },
    module: {
      rules: [
        { test: /\.vue$/, loader, options },
        { test: /\.pug$/, loader: 'pug-plain-loader' },
        ...(config.typescript === false ? [] : scriptRules),
        ...(css === 'none' ? [] : styleRules),
        ...rules,
      ],
    },
    plugins: [new VueLoaderPlugin(), ...(css === 'extract' ? [new ExtractPlugin()] : [])],
  }
  return config.webpack?.(result, project) ?? result
}

/** A compiler that writes to memory. */
function compilerFor(project, config) {
  const compiler = webpack(configFor(project, config))
  compiler.outputFileSystem = Object.assign(createFsFromVolume(new Volume()), {
    // webpack 4 asks for these two.
    join: path.join,
    mkdirp: (folder, done) => compiler.outputFileSystem.mkdir(folder, { recursive: true }, done),
  })
  return compiler
}

/** Rspack draws a line beside each message, in colour under CI. */
const withoutBorder = (text) => stripVTControlCharacters(text).replace(/^ {2}│ ?/gm, '')

function resultOf(compiler, stats) {
  const json = stats.toJson({ all: false, errors: true, warnings: true, errorDetails: true, children: true })
  const toText = (each) =>
    typeof each === 'string' ? each : [each.message, each.details].filter(Boolean).join('\n')
  // webpack 4 lists these apart, and a concatenated module in place of its parts.
  const ofChildren = versions.isWebpack4 ? json.children.flatMap((child) => child.warnings) : []
  const modules = [...stats.compilation.modules].flatMap(
    (each) => (versions.isWebpack4 && each.modules) || each,
  )
  const memory = compiler.outputFileSystem
  const folder = compiler.options.output.path
  const names = memory.existsSync(folder) ? Object.keys(stats.compilation.assets) : []
  const written = names.filter((name) => memory.existsSync(path.join(folder, name)))
  return {
    errors: json.errors.map(toText).map(withoutBorder),
    warnings: [...json.warnings, ...ofChildren].map(toText),
    files: Object.fromEntries(written.map((name) => [name, memory.readFileSync(path.join(folder, name))])),
    modules: modules.map((module) => module.resource).filter(Boolean),
  }
}

/** webpack 4's compiler has nothing to close. */
const close = (what) => new Promise((resolve) => (what.close ? what.close(resolve) : resolve()))

async function build(project, config) {
  const compiler = compilerFor(project, config)
  const logs = []
  compiler.hooks.infrastructureLog.tap('test', (name, _, [text]) =>
    name === 'sfcloom' ? logs.push(text) > 0 : undefined,
  )
  const stats = await new Promise((resolve, reject) =>
    compiler.run((error, done) => (error ? reject(error) : resolve(done))),
  )
  const result = resultOf(compiler, stats)
  await close(compiler)
  return { ...result, logs }
}

/** Calls `onBuild` with the result of each build. Returns a function that stops watching. */
function watch(project, config, onBuild) {
  const compiler = compilerFor(project, config)
  const watching = compiler.watch({ aggregateTimeout: 20 }, (error, stats) =>
    onBuild(error ? { errors: [error.message], warnings: [], files: {} } : resultOf(compiler, stats)),
  )
  return () => close(watching).then(() => close(compiler))
}

module.exports = { webpack, loader, configFor, compilerFor, resultOf, build, watch }
