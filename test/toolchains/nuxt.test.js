const { browserTest } = require('../harness/browser')
const { ASK_FOR_SIGN, SIGN } = require('./four-kinds-app')
const { installWithAlias } = require('./harness/install')
const { Project } = require('./harness/project')
const { whileServing } = require('./harness/serve')
const { visitUrl } = require('./harness/visit')
const { componentsIn, expectToBeStyled, expectToWork } = require('./hosted-app')

const files = {
  'package.json': { name: 'app', private: true, type: 'module' },
  'nuxt.config.js': `
    export default defineNuxtConfig({
      builder: 'webpack',
      compatibilityDate: '2025-07-15',
      telemetry: false,
      devtools: { enabled: false },
      app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
    })`,
  'app/app.vue': '<template><NuxtPage /></template>',
  // A page's CSS is in a chunk of its own, so the server has to know which components rendered.
  'app/pages/index.vue': '<template><main><Hosted /><LazyClassy /></main></template>',
  'app/pages/other.vue': '<template><b>other</b></template><style>b { order: 987 }</style>',
  ...componentsIn('app/components'),
  'app/components/Classy.vue': `
    <script>export default class { static __vccOpts = { data: () => ({ word: 'classy' }) } }</script>
    <template><u>{{ word }}</u></template>
    <style scoped>u { order: 5 }</style>`,
}

browserTest(
  'Nuxt builds with webpack, serves a page that is styled without JavaScript, and hydrates',
  async () => {
    const project = new Project(await installWithAlias('nuxt'), files)
    const output = await project.run('nuxt build', { ...ASK_FOR_SIGN, NUXT_TELEMETRY_DISABLED: '1' })
    expect(output).toMatch(SIGN)

    await whileServing(project, 'node .output/server/index.mjs', { ready: /Listening on/ }, async (url) => {
      const still = await visitUrl(url, { javaScriptEnabled: false })
      await expectToBeStyled(still)
      expect(await still.style('u', 'order')).toBe('5')
      expect(await still.page.content()).not.toContain('order:987')

      const tab = await visitUrl(url)
      await expectToWork(tab)
      await tab.page.close()
    })
  },
)
