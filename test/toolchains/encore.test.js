const { browserTest } = require('../harness/browser')
const { install, packed } = require('./harness/install')
const { Project } = require('./harness/project')
const { pixel, visit } = require('./harness/visit')
const typedApp = require('./typed-app')

const files = {
  ...typedApp.files,
  'package.json': { name: 'app', browserslist: ['chrome 90'] },
  'webpack.config.js': `
    const Encore = require('@symfony/webpack-encore')
    module.exports = Encore.setOutputPath('dist')
      .setPublicPath('/')
      .addEntry('main', './main.js')
      .disableSingleRuntimeChunk()
      .enableSassLoader()
      .enableTypeScriptLoader()
      .enableVueLoader(() => {}, { runtimeCompilerBuild: false })
      .getWebpackConfig()`,
  'External.vue': `
    <template><i :class="$style.word"><img src="./logo.gif" />{{ word }}</i></template>
    <script lang="ts" src="./external-script.ts"></script>
    <style scoped lang="scss">$n: 1; i { order: $n }</style>
    <style module>.word { flex-grow: 2 }</style>`,
  'logo.gif': pixel,
}

browserTest.each(['dev', 'production'])(
  '`encore %s` takes the package under the name vue-loader',
  async (command) => {
    const project = new Project(
      await install('encore', { from: 'encore', add: { 'vue-loader': packed } }),
      files,
    )
    expect(await project.run(`encore ${command}`)).not.toMatch(/warning|error/i)
    const tab = await visit(project.filesIn('dist'))
    await tab.page.click('button')
    expect(await tab.text('#app')).toBe('onetwo1.041 42outside')
    expect([await tab.style('i', 'order'), await tab.style('i', 'flex-grow')]).toEqual(['1', '2'])
    expect(await tab.imageWidth('img')).toBe(1)
  },
)
