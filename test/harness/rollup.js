const { load, packages, versions } = require('./versions')

const vue = load(require.resolve('sfcloom/rollup'))
const bundler = load(packages.rollup)
const rollup = bundler.rollup ?? bundler.rolldown

const aliasPlugin = (aliases) => ({
  name: 'alias',
  resolveId(source, importer) {
    const name = Object.keys(aliases).find((each) => source === each || source.startsWith(`${each}/`))
    return name ? this.resolve(aliases[name] + source.slice(name.length), importer) : null
  },
})

function configFor(project, config) {
  const { mode = 'development', options, server, sourceMap, plugins = [], alias } = config
  const own = { root: project.root, isProduction: mode === 'production', ...(server && { target: 'node' }) }
  const esbuild = () =>
    load('rollup-plugin-esbuild').default({ target: 'es2022', jsxFactory: 'h', tsconfig: false, exclude: [] })
  const result = {
    input: project.path('main.js'),
    external: ['vue', 'vue/server-renderer'],
    plugins: [
      alias && aliasPlugin(alias(project)),
      config.plugin ?? vue({ ...own, ...options }),
      config.typescript !== false && esbuild(),
      ...plugins,
    ],
    output: {
      dir: project.path('dist'),
      format: 'cjs',
      exports: 'named',
      sourcemap: Boolean(sourceMap),
      ...config.output,
    },
    // On a busy machine Rolldown would warn of slow plugins.
    ...(versions.isRolldown && { cwd: project.root, checks: { bundlerTimings: false } }),
  }
  return config.rollup?.(result, project) ?? result
}

const toText = (log) => [log.message, log.frame].filter(Boolean).join('\n')

function filesOf(output) {
  const files = output.map((file) => [file.fileName, file.code ?? Buffer.from(file.source)])
  // Rollup 2 lists no map as a file.
  const mapped = versions.isRollup2 ? output.filter((file) => file.map) : []
  return Object.fromEntries([...files, ...mapped.map((file) => [`${file.fileName}.map`, String(file.map)])])
}

async function build(project, config) {
  const warnings = []
  const logs = []
  const onLog = (level, log, pass) => (level === 'info' ? logs.push(toText(log)) : pass(level, log))
  const handlers = { onwarn: (log) => warnings.push(toText(log)), ...(versions.hasRollupLogs && { onLog }) }
  let bundle
  try {
    const { output: outputOptions, ...input } = configFor(project, config)
    // As from a config file, where a plugin can see the outputs.
    bundle = await rollup({ ...input, output: outputOptions, ...handlers })
    const { output } = await bundle.generate(outputOptions)
    const modules = output.flatMap((file) => file.moduleIds ?? [])
    return { errors: [], warnings, logs, files: filesOf(output), modules, cache: bundle.cache }
  } catch (error) {
    return {
      errors: (error.errors ?? [error]).map(toText),
      thrown: error,
      warnings,
      logs,
      files: {},
      modules: [],
    }
  } finally {
    await bundle?.close()
  }
}

/** Calls `onBuild` with the result of each build. Returns a function that stops watching. */
function watch(project, config, onBuild) {
  let files = {}
  const keepOutput = {
    name: 'keep-output',
    generateBundle: (_, bundle) => void (files = filesOf(Object.values(bundle))),
  }
  const options = configFor(project, { ...config, plugins: [...(config.plugins ?? []), keepOutput] })
  const watcher = bundler.watch({ ...options, onwarn() {}, watch: { buildDelay: 20 } })
  watcher.on('event', (event) => {
    event.result?.close()
    if (event.code === 'BUNDLE_END') onBuild({ errors: [], warnings: [], files })
    if (event.code === 'ERROR') onBuild({ errors: [toText(event.error)], warnings: [], files: {} })
  })
  return () => watcher.close()
}

module.exports = { rollup, configFor, build, watch }
