const { browserTest } = require('../harness/browser')
const fourKinds = require('./four-kinds-app')
const { installWithAlias } = require('./harness/install')
const { Project } = require('./harness/project')
const { whileServing } = require('./harness/serve')
const { visit, visitUrl } = require('./harness/visit')
const { componentsIn, expectToBeStyled, expectToWork } = require('./hosted-app')

const BUTTON = '<q-btn :id="id" v-ripple :label="`clicks ${count}`" @click="count++" />'
const SETUP = `
  <script setup lang="ts">
  import { ref } from 'vue'
  const id: string = 'setup'
  const count = ref(0)
  </script>
  <template><div>${BUTTON}</div></template>`

const files = {
  'package.json': { name: 'app', version: '1.0.0', productName: 'App', private: true, type: 'module' },
  'tsconfig.json': fourKinds.files['tsconfig.json'],
  'babel.config.js': "export default { presets: ['@quasar/babel-preset-app'] }",
  'postcss.config.js': 'export default { plugins: [] }',
  'quasar.config.js': `
    export default () => ({ devServer: { host: '127.0.0.1', port: Number(process.env.PORT), open: false } })`,
  'index.html': `<!doctype html>
    <html><head><link rel="icon" href="data:,"></head><body><!-- quasar:entry-point --></body></html>`,
  'src/App.vue': '<template><router-view /></template>',
  'src/router/index.js': `
    import { createMemoryHistory, createRouter, createWebHistory } from 'vue-router'
    export default () => createRouter({
      history: process.env.SERVER ? createMemoryHistory() : createWebHistory(),
      routes: [{ path: '/', component: () => import('../Home.vue') }],
    })`,
  'src/Home.vue': `
    <script setup>
    import Hosted from './Hosted.vue'
    import NoScript from './NoScript.vue'
    import Setup from './Setup.vue'
    import WithSrc from './WithSrc.vue'
    </script>
    <template><Hosted /><NoScript /><Setup /><WithSrc /></template>`,
  ...componentsIn('src'),
  'src/NoScript.vue': '<template><q-badge id="no-script" label="badge" /></template>',
  'src/Setup.vue': SETUP,
  'src/WithSrc.vue': `<script src="./with-src.js"></script><template>${BUTTON}</template>`,
  'src/with-src.js': "export default { data: () => ({ id: 'with-src', count: 0 }) }",
}

const serverFiles = {
  // Quasar's server build discards all CSS, and with it the class names of a module, whichever the loader.
  'quasar.config.js': `
    export default () => ({
      ssr: { middlewares: ['render'] },
      build: {
        chainWebpack(chain, { isServer }) {
          if (!isServer) return
          const modules = { localIdentName: '[name]_[local]_[hash:base64:5]', exportOnlyLocals: true }
          const rule = chain.module.rule('css').oneOf('modules-query')
          rule.uses.clear()
          rule.use('css-loader').loader('css-loader').options({ modules })
        },
      },
    })`,
  'src-ssr/server.js': `
    import express from 'express'
    export const create = () => express()
    export const injectDevMiddleware = ({ app }) => (middleware) => app.use(middleware)
    export const listen = ({ app, port }) => app.listen(port, '127.0.0.1', () => console.log('Listening'))
    export const close = ({ listenResult }) => listenResult.close()
    export const serveStaticContent = ({ app, resolve }) => () => app.use(express.static(resolve.public('.')))
    export const renderPreloadTag = (file) =>
      file.endsWith('.css')
        ? \`<link rel="stylesheet" href="\${file}">\`
        : \`<script src="\${file}" defer></script>\``,
  'src-ssr/middlewares/render.js': `
    export default ({ app, render }) =>
      app.get('/', (req, res, next) => render({ req, res }).then((html) => res.send(html), next))`,
}

const create = async (more) => new Project(await installWithAlias('quasar'), { ...files, ...more })

async function expectQuasarToWork(tab) {
  await expectToWork(tab)
  expect(await tab.text('div.q-badge#no-script')).toBe('badge')
  for (const button of ['button.q-btn#setup', 'button.q-btn#with-src']) {
    await tab.page.click(button)
    expect(await tab.text(button)).toBe('clicks 1')
  }
}

async function build(project, line) {
  const output = await project.run(line, fourKinds.ASK_FOR_SIGN)
  expect(output).toMatch(fourKinds.SIGN)
}

describe('Quasar', () => {
  browserTest('dev finds its components, before and after a hot update', async () => {
    const project = await create()
    const options = { ready: /App URL|COMPILATION FAILED/, env: fourKinds.ASK_FOR_SIGN }
    await whileServing(project, 'quasar dev', options, async (url, output) => {
      expect(output()).toMatch(fourKinds.SIGN)
      const tab = await visitUrl(url)
      await expectQuasarToWork(tab)

      project.write({ 'src/Setup.vue': SETUP.replace('clicks', 'taps') })
      await tab.page.waitForSelector('button.q-btn#setup:has-text("taps")')
      expect(await tab.text('#setup')).toBe('taps 1')

      // The edited component has not registered this one so far.
      project.write({ 'src/Setup.vue': SETUP.replace('</div>', '<q-chip label="new" /></div>') })
      await tab.page.waitForSelector('div.q-chip')
      expect(await tab.text('#with-src')).toBe('clicks 1')
      await tab.page.close()
    })
  })

  browserTest('build finds its components', async () => {
    const project = await create()
    await build(project, 'quasar build')
    await expectQuasarToWork(await visit(project.filesIn('dist/spa')))
  })

  browserTest('a server build renders a page that is styled without JavaScript, and hydrates', async () => {
    const project = await create(serverFiles)
    await build(project, 'quasar build --mode ssr')
    await whileServing(project, 'node dist/ssr/index.mjs', { ready: /Listening/ }, async (url) => {
      const still = await visitUrl(url, { javaScriptEnabled: false })
      expect(await still.text('button.q-btn#with-src')).toBe('clicks 0')
      await expectToBeStyled(still)

      const tab = await visitUrl(url)
      await expectQuasarToWork(tab)
      await tab.page.close()
    })
  })
})
