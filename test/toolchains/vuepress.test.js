const { browserTest } = require('../harness/browser')
const { ASK_FOR_SIGN, SIGN } = require('./four-kinds-app')
const { installWithAlias } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit, visitUrl } = require('./harness/visit')
const { componentsIn, expectToBeStyled, expectToWork } = require('./hosted-app')

const files = {
  'package.json': { name: 'app', private: true, type: 'module' },
  'docs/.vuepress/config.js': `
    import { webpackBundler } from '@vuepress/bundler-webpack'
    export default { bundler: webpackBundler(), theme: { name: 'vuepress-theme-plain' } }`,
  // VuePress links only the entry's CSS, so the components are registered there.
  'docs/.vuepress/client.js': `
    import Hosted from '../parts/Hosted.vue'
    import Layout from './Layout.vue'
    export default {
      enhance: ({ app }) => void app.component('Hosted', Hosted),
      layouts: { Layout, NotFound: Layout },
    }`,
  'docs/.vuepress/Layout.vue': '<template><Content /></template>',
  // VuePress's own root element has the id `app`.
  ...componentsIn('docs/parts', 'hosted'),
  'docs/README.md': `<Hosted :class="name" />
<script setup>
const name = 'in-markdown'
</script>
<style scoped>.in-markdown { order: 6 }</style>`,
}

browserTest('VuePress builds a site that is styled without JavaScript, and hydrates', async () => {
  const project = new Project(await installWithAlias('vuepress'), files)
  const output = await project.run('vuepress build docs', ASK_FOR_SIGN)
  expect(output).toMatch(SIGN)
  expect(output).not.toMatch(/warning|error/i)

  const tab = await visit(project.filesIn('docs/.vuepress/dist'))
  await expectToWork(tab)
  expect(await tab.style('#hosted', 'order')).toBe('6')
  await expectToBeStyled(await visitUrl(tab.page.url(), { javaScriptEnabled: false }))
})
