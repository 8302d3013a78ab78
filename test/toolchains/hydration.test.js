const { browserTest } = require('../harness/browser')
const { modes, rollup, webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit } = require('./harness/visit')

const files = {
  'rollup.config.mjs': `
    import vue from 'sfcloom/rollup'
    export default {
      input: 'server.js',
      external: [/^vue/],
      output: { dir: 'server', format: 'cjs' },
      plugins: [vue({ target: 'node' })],
    }`,
  'server.js': `
    import { createSSRApp } from 'vue'
    import { renderToString } from 'vue/server-renderer'
    import App from './App.vue'
    renderToString(createSSRApp(App)).then((html) => process.stdout.write(html))`,
  ...webpackConfig({
    imports: `
      const Extract = require('mini-css-extract-plugin')
      const { DefinePlugin } = require('webpack')`,
    rules: `{ test: /\\.css$/, use: [Extract.loader, 'css-loader'] }`,
    plugins: "new Extract(), new DefinePlugin({ __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true' })",
  }),
  'main.js': `
    import { createSSRApp } from 'vue'
    import App from './App.vue'
    const fromServer = document.querySelector('button')
    createSSRApp(App).mount('#app')
    window.keptElement = fromServer.isConnected`,
  'App.vue': `
    <script setup>
    import { ref } from 'vue'
    import Frame from './parts/Frame.vue'
    const count = ref(1)
    </script>
    <template><main><Frame><button @click="count++">{{ count }}</button></Frame></main></template>
    <style scoped>button { order: v-bind(count); z-index: v-bind('count + 10') }</style>`,
  'parts/Frame.vue': `
    <script>export default { data: () => ({ grow: 3 }) }</script>
    <template><section><slot /></section></template>
    <style scoped>
    section { flex-grow: v-bind(grow) }
    :slotted(button) { flex-shrink: 4 }
    </style>`,
}

const stylesOf = (tab) =>
  Promise.all([
    tab.style('button', 'order'),
    tab.style('button', 'z-index'),
    tab.style('section', 'flex-grow'),
    tab.style('button', 'flex-shrink'),
  ])

browserTest.each(modes)(
  "in %s, webpack's client build styles and hydrates what Rollup's server build rendered",
  async (mode) => {
    const project = new Project(await installTools(), files)
    await Promise.all([rollup(project, mode), webpack(project, mode)])
    const html = await project.run('node server/server.js', { NODE_ENV: mode })

    const withoutScript = await visit({ ...project.filesIn('dist'), 'main.js': '' }, html)
    expect(await stylesOf(withoutScript)).toEqual(['1', '11', '3', '4'])

    const tab = await visit(project.filesIn('dist'), html)
    await tab.page.click('button')
    expect(await tab.text('button')).toBe('2')
    expect(await stylesOf(tab)).toEqual(['2', '12', '3', '4'])
    expect(await tab.page.evaluate(() => window.keptElement)).toBe(true)
  },
)
