const { modes, webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')

const files = {
  ...webpackConfig({
    rules: "{ test: /\\.css$/, use: ['vue-style-loader', 'css-loader'] }",
    more: "target: 'node', devtool: false",
  }),
  'main.js': `
    import { createSSRApp } from 'vue'
    import { renderToString } from 'vue/server-renderer'
    import App from './App.vue'
    async function page(isRare) {
      const context = {}
      const html = await renderToString(createSSRApp(App, { isRare }), context)
      return { html, styles: context.styles }
    }
    Promise.all([page(true), page(false)]).then((pages) => console.log(JSON.stringify(pages)))`,
  'App.vue': `
    <script setup>
    import Bare from './Bare.vue'
    import Outside from './Outside.vue'
    import Rare from './Rare.vue'
    defineProps({ isRare: Boolean })
    await null
    </script>
    <template><p :class="$style.wide"><Bare /><Bare /><Outside /><Rare v-if="isRare" /></p></template>
    <style module>.wide { order: 1 }</style>`,
  'Bare.vue': '<template><b /></template><style scoped>b { order: 2 }</style><style>b { order: 3 }</style>',
  'Outside.vue':
    '<script src="./outside.js"></script><template><i /></template><style src="./outside.css" />',
  'outside.js': 'export default {}',
  'outside.css': 'i { order: 4 }',
  'Rare.vue': '<template><u /></template><style>u { order: 5 }</style>',
}

const ordersIn = ({ styles }) => Array.from(styles.matchAll(/order: (\d)/g), ([, order]) => order).join('')

test.each(modes)(
  "in %s, vue-style-loader gives each render's `context.styles` the CSS of what rendered, once",
  async (mode) => {
    const project = new Project(await installTools(), files)
    await webpack(project, mode)
    const [withRare, without] = JSON.parse(await project.run('node dist/main.js'))
    expect([ordersIn(withRare), ordersIn(without)]).toEqual(['12345', '1234'])

    const [, className, scope] = /<p class="(.+?)".*?<b (data-v-\w+)/.exec(without.html)
    expect(without.styles).toMatch(/^<style .*<\/style>$/s)
    expect(without.styles).toContain(`${className} { order: 1`)
    expect(without.styles).toContain(`b[${scope}] { order: 2`)
  },
)
