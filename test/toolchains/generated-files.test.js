const { browserTest } = require('../harness/browser')
const { modes, webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit } = require('./harness/visit')

const STYLES = "{ test: /\\.css$/, use: ['vue-style-loader', 'css-loader'] }"

async function open(files, mode) {
  const project = new Project(await installTools(), files)
  await webpack(project, mode)
  return visit(project.filesIn('dist'))
}

describe.each(modes)('in %s', (mode) => {
  browserTest('src may name the files of webpack-virtual-modules', async () => {
    const virtual = {
      'made/view.html': '<p>{{ word }}</p>',
      'made/look.css': 'p { order: 3 }',
      'made/logic.js': "export default { data: () => ({ word: 'virtual' }) }",
    }
    const tab = await open(
      {
        'App.vue':
          '<template src="./made/view.html" /><script src="./made/logic.js" /><style scoped src="./made/look.css" />',
        ...webpackConfig({
          imports: "const Virtual = require('webpack-virtual-modules')",
          rules: STYLES,
          plugins: `new Virtual(${JSON.stringify(virtual)})`,
        }),
      },
      mode,
    )
    expect([await tab.text('p'), await tab.style('p', 'order')]).toEqual(['virtual', '3'])
  })

  browserTest('unplugin-vue-markdown makes a page, though it skips the requests of blocks', async () => {
    const tab = await open(
      {
        'App.vue': "<script setup>import Page from './page.md'</script><template><Page /></template>",
        'page.md':
          '# Hello {{ who }}\n\n<script setup>\nconst who = "you"\n</script>\n\n<style scoped>\nh1 { order: 3 }\n</style>\n',
        ...webpackConfig({
          imports: "const markdown = require('unplugin-vue-markdown/webpack')",
          rules: `${STYLES}, { test: /\\.md$/, loader: 'sfcloom' }`,
          plugins: 'markdown({})',
        }),
      },
      mode,
    )
    expect([await tab.text('h1'), await tab.style('h1', 'order')]).toEqual(['Hello you', '3'])
  })
})
