// One plugin serves both versions of webpack.
export { VueLoaderPlugin as default } from '../../plugin.js'
