// Nuxt imports the plugin as `vue-loader/dist/pluginWebpack5.js`.
export { VueLoaderPlugin as default } from '../../plugin.js'
