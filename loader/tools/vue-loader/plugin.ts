// Configs from the days of vue-loader 15 went on importing the plugin's own file.
export { VueLoaderPlugin as default } from '../../plugin.js'
