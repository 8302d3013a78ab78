const path = require('node:path')
const { setTimeout: pause } = require('node:timers/promises')
const { browserTest } = require('../harness/browser')
const { ASK_FOR_SIGN, expectToWork, files, SIGN } = require('./four-kinds-app')
const { install, packed } = require('./harness/install')
const { Project } = require('./harness/project')
const { outputOnceReady } = require('./harness/serve')
const { run, start } = require('./harness/run')
const { visit, visitUrl } = require('./harness/visit')

/** Gives the project, and the command that runs Rsbuild on the Node that was installed with it. */
async function create() {
  const installed = await install('rsbuild', {
    from: 'rsbuild',
    add: { 'rspack-vue-loader': packed },
    overrides: { 'rspack-vue-loader': '$rspack-vue-loader' },
  })
  const project = new Project(installed, {
    ...files,
    'index.html':
      '<!doctype html><html><head><link rel="icon" href="data:,"></head><body><div id="app"></div></body></html>',
    'rsbuild.config.mjs': `
      import { pluginVue } from '@rsbuild/plugin-vue'
      export default {
        plugins: [pluginVue()],
        source: { entry: { index: './src/main.js' } },
        html: { template: './index.html' },
        server: { host: '127.0.0.1' },
      }`,
  })
  return {
    project,
    rsbuild: ['node', 'rsbuild'].map((name) => path.join(installed, 'node_modules/.bin', name)),
  }
}

/** Gives the server's address, once its first build is done. */
async function addressOf(server) {
  await outputOnceReady(server, /built in|build failed/i)
  expect(server.output()).toMatch(SIGN)
  expect(server.output()).not.toMatch(/warn|error/i)
  return /http:\/\/127\.0\.0\.1:\d+\//.exec(server.output())[0]
}

async function expectSoon(read, value) {
  const deadline = Date.now() + 30_000
  while ((await read()) !== value && Date.now() < deadline) await pause(50)
  expect(await read()).toBe(value)
}

browserTest('`rsbuild build` takes the package under the name rspack-vue-loader', async () => {
  const { project, rsbuild } = await create()
  const output = await run([...rsbuild, 'build'], project.root, ASK_FOR_SIGN)
  expect(output).toMatch(SIGN)
  expect(output).not.toMatch(/warn|error/i)
  await expectToWork(await visit(project.filesIn('dist')))
})

browserTest('`rsbuild dev` shows edits in a page that keeps its state', async () => {
  const { project, rsbuild } = await create()
  const edit = (name, from, to) => project.write({ [name]: project.read(name).replace(from, to) })
  project.write({ 'src/extra.js': 'export default 0' })
  edit('src/Typed.vue', 'import type', "import extra from './extra.js'\nimport type")
  edit('src/Typed.vue', 'props.start', 'props.start + extra')
  const server = start([...rsbuild, 'dev'], project.root, ASK_FOR_SIGN)
  try {
    const tab = await visitUrl(await addressOf(server))
    const textToBe = (text) => expectSoon(() => tab.text('#app'), text)
    const orderToBe = (selector, order) => expectSoon(() => tab.style(selector, 'order'), order)
    await expectToWork(tab)

    edit('src/Typed.vue', '>typed', '>edited')
    await textToBe('bareoutside 1edited 11modular')
    edit('src/Outside.vue', '>outside', '>beside')
    await textToBe('barebeside 1edited 11modular')
    edit('src/Bare.vue', 'order: 1', 'order: 7')
    await orderToBe('h1', '7')
    edit('src/Modular.vue', 'order: 4', 'order: 8')
    await orderToBe('p', '8')
    edit('src/Typed.vue', '</style>', '</style><style>#typed { order: 9 }</style>')
    await orderToBe('#typed', '9')
    await textToBe('barebeside 1edited 11modular')

    // A new script, or a new version of what it imports, starts its own component again, and no other.
    edit('src/outside.js', 'count: 0', 'count: 50')
    await textToBe('barebeside 50edited 11modular')
    await tab.page.click('#outside')
    edit('src/extra.js', '0', '5')
    await textToBe('barebeside 51edited 15modular')
    await tab.page.close()
  } finally {
    await server.stop()
  }
})
