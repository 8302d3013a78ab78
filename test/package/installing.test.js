const fs = require('node:fs')
const path = require('node:path')
const { pathToFileURL } = require('node:url')
const { version } = require('../../package.json')
const { browserTest } = require('../harness/browser')
const { packed } = require('../toolchains/harness/install')
const { Project } = require('../toolchains/harness/project')
const { run } = require('../toolchains/harness/run')
const { visit } = require('../toolchains/harness/visit')
const { clone, workFolder } = require('../toolchains/harness/work-folder')
const { app, bundlers, installWithOnly, minimal } = require('./empty-project')

// With no resolver in its config, Rollup leaves the import of Vue to the page.
const PAGE = `<!doctype html>
  <script type="importmap">{ "imports": { "vue": "/vue.js" } }</script>
  <link rel="stylesheet" href="/main.css"><div id="app"></div><p id="outside"></p>
  <script type="module" src="/main.js"></script>`

test('`npm ci && npm pack` in a fresh clone gives one packed file, named for the version', () => {
  expect(fs.readdirSync(clone).filter((name) => name.endsWith('.tgz'))).toEqual([`sfcloom-${version}.tgz`])
})

// npm holds a project to the peers of each listed peer, even an optional one that is not installed. So Vite,
// which has many, is a peer by `peerDependenciesMeta` alone.
test('the alias installs beside a locked Sass that is too old for Vite', async () => {
  const folder = fs.mkdtempSync(path.join(workFolder, 'old-sass-'))
  const lock = (devDependencies) => {
    fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ devDependencies }))
    return run(['npm', 'install', '--package-lock-only', '--no-audit'], folder)
  }
  const tools = { webpack: '5', 'sass-loader': '13' }
  await lock({ ...tools, sass: '1.62.0', 'vue-loader': '17.4.2' })
  await lock({ ...tools, sass: '^1.62.0', 'vue-loader': packed })
  const { packages } = JSON.parse(fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8'))
  expect(packages['node_modules/vue-loader'].name).toBe('sfcloom')
  expect(packages['node_modules/sass'].version).toBe('1.62.0')
})

describe.each([
  ['its tarball', packed, bundlers],
  // npm installs every development dependency to build this one, so it is done once.
  ['a git URL', `git+${pathToFileURL(clone)}`, ['rollup']],
])('installed from %s', (_, source, beside) => {
  browserTest.each(beside)(
    'beside only Vue and %s, the minimal config builds a scoped style',
    async (bundler) => {
      const installed = await installWithOnly(bundler, source)
      const inModules = (name) => path.join(installed, 'node_modules', name)
      expect([...bundlers, 'typescript'].filter((name) => fs.existsSync(inModules(name)))).toEqual([bundler])

      const project = new Project(installed, { ...app, ...minimal[bundler].files })
      await project.run(minimal[bundler].command)
      const built = project.filesIn('dist')
      expect(Object.keys(built)).toContain('main.css')

      const vue = fs.readFileSync(inModules('vue/dist/vue.runtime.esm-browser.js'))
      const tab = await visit({ ...built, 'vue.js': vue, 'index.html': PAGE })
      expect(await tab.text('#app')).toBe('Hello')
      expect([await tab.style('#app p', 'order'), await tab.style('#outside', 'order')]).toEqual(['3', '0'])
    },
  )
})
