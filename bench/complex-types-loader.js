// The webpack plugin of @vue.ts/complex-types passes over vue-loader's requests for blocks, which have a query, so
// the build fails. This gives those its transform too, and runs that only once for each file.
const { fromPackages } = require('./configs')

const plugin = fromPackages('@vue.ts/complex-types').unpluginFactory()
const transformed = new Map()
plugin.buildStart()

module.exports = function (source) {
  const file = this.resourcePath
  if (!transformed.has(file)) transformed.set(file, plugin.transform.handler(source, file).code)
  return transformed.get(file)
}
