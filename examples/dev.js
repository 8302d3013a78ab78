// Serves the example with hot reload, as `webpack serve --mode development` would.
const webpack = require('webpack')
const DevServer = require('webpack-dev-server')
const config = require('./guest-list/webpack.config.js')

async function main() {
  const compiler = webpack({
    ...config,
    mode: 'development',
    devtool: 'eval-source-map',
    stats: 'minimal',
    infrastructureLogging: { level: 'warn' },
  })
  const client = { logging: 'info' }
  const server = new DevServer({ ...config.devServer, client, port: process.env.PORT || 'auto' }, compiler)
  await server.start()
  const { address, port } = server.server.address()
  console.log(`Open http://${address}:${port}/ and edit the files in examples/guest-list/src.`)
}

main()
