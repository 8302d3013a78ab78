const { browserTest } = require('../harness/browser')
const { modes, webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const { pixel, visit } = require('./harness/visit')

const files = {
  'main.js': `
    import { createApp } from 'vue'
    import { createVuetify } from 'vuetify/framework'
    import App from './App.vue'
    createApp(App).use(createVuetify()).mount('#app')`,
  'App.vue': `
    <script setup lang="ts">
    import Options from './Options.vue'
    import Bare from './Bare.vue'
    const label: string = 'Save'
    </script>
    <template><v-btn>{{ label }}</v-btn><v-img src="./logo.gif" eager width="30" /><Options /><Bare /></template>`,
  'Options.vue': `
    <script>export default { data: () => ({ label: 'New' }) }</script>
    <template><VChip>{{ label }}</VChip></template>`,
  'Bare.vue': '<template><p v-ripple id="rippling">Press</p></template>',
  'logo.gif': pixel,
}

const config = {
  imports: "const { VuetifyPlugin } = require('webpack-plugin-vuetify')",
  rules: `
    { test: /\\.ts$/, loader: 'esbuild-loader' },
    { test: /\\.css$/, use: ['vue-style-loader', 'css-loader'] },
    { test: /\\.gif$/, type: 'asset/resource' }`,
  plugins: 'new VuetifyPlugin()',
  more: 'devtool: false',
}

browserTest.each(modes)(
  'in %s, Vuetify imports what templates use, and <v-img src> is an asset',
  async (mode) => {
    const project = new Project(await installTools(), { ...files, ...webpackConfig(config) })
    await webpack(project, mode)
    const tab = await visit(project.filesIn('dist'))
    expect(await tab.text('button.v-btn')).toBe('Save')
    expect(await tab.text('.v-chip')).toBe('New')
    expect(await tab.page.$eval('#rippling', (element) => '_ripple' in element)).toBe(true)
    expect(await tab.imageWidth('.v-img img')).toBe(1)
  },
)
