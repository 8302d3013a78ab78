// Builds the project in the folder that it is given with webpack's filesystem cache, and sends its parent the result.
const path = require('node:path')
const { build } = require('../harness/webpack')
const { config } = require('./stories')

const root = process.argv[2]
const rebuilt = []

function withCache(options) {
  const noteBuilds = ({ hooks }) =>
    hooks.compilation.tap('test', (compilation) =>
      compilation.hooks.buildModule.tap(
        'test',
        ({ resource }) => resource?.startsWith(root) && rebuilt.push(resource),
      ),
    )
  return {
    ...options,
    cache: { type: 'filesystem', cacheDirectory: path.join(root, '../webpack-cache') },
    // webpack warns that it cannot store a preprocessor's error.
    infrastructureLogging: { level: 'error' },
    plugins: [...options.plugins, noteBuilds],
  }
}

build({ root, path: (name) => path.join(root, name) }, { ...config, webpack: withCache }).then((result) => {
  const files = Object.fromEntries(
    Object.entries(result.files).map(([name, content]) => [name, String(content)]),
  )
  process.send({ errors: result.errors, files, rebuilt }, () => process.exit())
})
