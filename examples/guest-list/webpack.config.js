const path = require('node:path')
const MiniCssExtractPlugin = require('mini-css-extract-plugin')
const { VueLoaderPlugin } = require('sfcloom')

module.exports = {
  mode: 'production',
  context: __dirname,
  entry: './src/main.mjs',
  output: { path: path.join(__dirname, 'dist/webpack') },
  module: {
    rules: [
      { test: /\.vue$/, loader: 'sfcloom', options: { reactivityTransform: true } },
      { test: /\.css$/, use: [MiniCssExtractPlugin.loader, 'css-loader'] },
    ],
  },
  plugins: [new VueLoaderPlugin(), new MiniCssExtractPlugin()],
  devServer: { host: '127.0.0.1', static: path.join(__dirname, 'public') },
}
