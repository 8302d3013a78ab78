const { browserTest } = require('../harness/browser')
const { pinned } = require('../package/empty-project')
const { webpackConfig } = require('./harness/bundlers')
const { install, packed } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit } = require('./harness/visit')

const files = {
  'main.js': `import { createApp } from 'vue'
import App from './App.vue'
createApp(App, { modelValue: 'given' }).mount('#app')`,
  'App.vue': '<script setup>const model = defineModel()</script><template><p>[{{ model }}]</p></template>',
  'build.js': "require('webpack')(require('./webpack.config.js'), () => {})",
}

// Those with `inline` are the controls: they show which releases need the workaround.
browserTest.each([
  ['5.114.2', '', '[given]'],
  ['5.114.2', 'inline: 3', '[]'],
  ['5.114.3', 'inline: 3', '[given]'],
])(
  'defineModel through the minifier of webpack %s, with { %s }, reads %s',
  async (version, own, expected) => {
    const installed = await install(`webpack-${version}`, {
      add: { webpack: version, vue: pinned('vue'), sfcloom: packed },
    })
    const minimizeOptions = own && `minimizeOptions: { javascript: { compress: { passes: 2, ${own} } } }`
    const more = `mode: 'production', devtool: false, optimization: { ${minimizeOptions} }`
    const project = new Project(installed, { ...files, ...webpackConfig({ more }) })
    await project.run('node build.js')
    expect(await (await visit(project.filesIn('dist'))).text('#app')).toBe(expected)
  },
)
