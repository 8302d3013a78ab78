// Each host as a function that builds one project again and again, with all that the host keeps between builds.
const fs = require('node:fs')
const path = require('node:path')
const { versions } = require('../../harness/versions')
const { original } = require('./files')
const { resolving } = require('./inject')

const alias = ({ root }) => ({ '~': root })
const textOf = (files) => JSON.stringify(Object.entries(files).map(String).sort())

function webpack(project, { mode, cache }) {
  const harness = require('../../harness/webpack')
  const failing = {
    apply: (resolver) =>
      resolver.getHook('resolve').tapAsync('failing', ({ request }, _, done) => {
        try {
          if (request?.startsWith('~/')) resolving(request)
        } catch (error) {
          return done(error)
        }
        done()
      }),
  }
  const compiler = harness.compilerFor(project, {
    mode,
    alias,
    options: { cache },
    rules: [
      { test: /\.svg$/, ...(versions.isWebpack4 ? { loader: 'file-loader' } : { type: 'asset/resource' }) },
    ],
    webpack(config) {
      if (!versions.isRspack) config.resolve.plugins = [failing]
      // In production with a cache, webpack 4 gives a second run's modules other numbers.
      return { ...config, cache: !versions.isWebpack4 || mode === 'development' }
    },
  })
  return () =>
    new Promise((resolve) =>
      compiler.run((error, stats) => {
        const { errors, files } = error
          ? { errors: [error.message], files: {} }
          : harness.resultOf(compiler, stats)
        resolve({ errors, output: textOf(files) })
      }),
    )
}

function rollup(project, { mode, cache }) {
  const harness = require('../../harness/rollup')
  const plugin = require('sfcloom/rollup')({ root: project.root, isProduction: mode === 'production', cache })
  const failing = { name: 'failing', resolveId: (id) => void (id.startsWith('~/') && resolving(id)) }
  let kept
  return async () => {
    const rollup = (config) => ({
      ...config,
      plugins: [failing, ...config.plugins],
      ...(kept && { cache: kept }),
    })
    const { errors, files, cache } = await harness.build(project, { plugin, alias, rollup })
    kept = cache ?? kept
    return { errors, output: textOf(files) }
  }
}

let jestRuns = 0

async function jest(project, { cache }) {
  const given = {
    rootDir: project.root,
    cache,
    cacheDirectory: project.path('../jest-cache'),
    moduleNameMapper: { '^~/(.*)$': '<rootDir>/$1' },
    transform: {},
  }
  const { projectConfig } = await require('jest-config').readConfig(
    { _: [], $0: '' },
    given,
    false,
    project.root,
  )
  const configString = String(jestRuns++)
  const components = Object.keys(original).filter((name) => path.extname(name) === '.vue')
  return () => {
    // As for a new test file.
    const transformer = require('sfcloom/jest').createTransformer()
    const call = { config: projectConfig, configString, cacheFS: new Map(), supportsStaticESM: true }
    const transform = (file) => transformer.process(fs.readFileSync(file, 'utf8'), file, call).code
    try {
      return { errors: [], output: components.map((name) => transform(project.path(name))).join('\n') }
    } catch (error) {
      return { errors: [error.message] }
    }
  }
}

module.exports = { webpack, rollup, jest }
