// examples/library, from its source to an app that has installed it.
const fs = require('node:fs')
const path = require('node:path')
const { browserTest } = require('../harness/browser')
const { install } = require('./harness/install')
const { Project } = require('./harness/project')
const { run } = require('./harness/run')
const { visit } = require('./harness/visit')
const { APP_CONFIGS, installPacked, pageWithCss } = require('./library-app')

const EXAMPLE = path.join(__dirname, '../../examples/library')
const example = (name) => fs.readFileSync(path.join(EXAMPLE, name), 'utf8')

const APP = {
  ...APP_CONFIGS,
  'App.vue': `<script setup lang="ts">
import { KitButton, KitDetails, KitList } from 'example-kit'
const people = [{ id: 1, name: 'Ada' }]
</script>
<template>
  <KitButton label="Delete" tone="danger" />
  <KitList v-slot="{ item }" :items="people">{{ item.name }}</KitList>
  <KitDetails summary="More" />
</template>`,
  'Wrong.vue': `<script setup lang="ts">import { KitButton, KitDetails, KitList } from 'example-kit'</script>
<template>
  <KitButton label="Delete" tone="loud" />
  <KitList v-slot="{ item }" :items="[{ id: 1 }]">{{ item.name }}</KitList>
  <KitDetails :summary="1" />
</template>`,
  'tsconfig.json': {
    compilerOptions: { module: 'preserve', target: 'es2022', strict: true, skipLibCheck: true, types: [] },
    include: ['*.vue'],
  },
}

const textOf = (files, pattern) =>
  Object.keys(files)
    .filter((name) => pattern.test(name))
    .map((name) => files[name])
    .join('\n')

describe.each([
  [
    'Rollup',
    'rollup --config --failAfterWarnings',
    ['webpack --mode production --fail-on-warnings', 'vite build'],
  ],
  ['tsdown', 'tsdown --fail-on-warn', ['vite build']],
])('the example library, built by %s', (_, build, appBuilds) => {
  let library, app

  beforeAll(async () => {
    const installed = await install('library', { from: 'library' })
    library = new Project(installed, {})
    const isSource = (file) => !['node_modules', 'dist'].includes(path.basename(file))
    fs.cpSync(EXAMPLE, library.root, { recursive: true, filter: isSource })
    await library.run(build)
    await run(['npm', 'pack'], library.root)
    app = new Project(installed, APP)
    await installPacked(path.join(library.root, 'example-kit-1.0.0.tgz'), app)
  })

  test('passes publint and @arethetypeswrong/cli', async () => {
    expect(await library.run('publint run example-kit-1.0.0.tgz --strict')).toContain('All good')
    expect(await library.run('attw example-kit-1.0.0.tgz --profile esm-only')).toMatch(/from ESM\).*🟢/)
  })

  test('lets vue-tsc reject wrong props and a wrong use of a generic slot, and nothing else', async () => {
    const { output } = await app.attempt('vue-tsc --noEmit')
    expect(output.match(/^\S.*/gm)).toEqual([
      expect.stringMatching(/^Wrong\.vue\(3,.*"loud"/),
      expect.stringMatching(/^Wrong\.vue\(4,.*'name' does not exist/),
      expect.stringMatching(/^Wrong\.vue\(5,.*'number' is not assignable to type 'string'/),
    ])
  })

  browserTest.each(appBuilds)('styles an app, which has nothing of an unused component: %s', async (line) => {
    await app.run(line)
    const files = app.filesIn()
    expect(textOf(files, /\.(js|css)$/)).not.toMatch(/kit-badge|unread/)
    const lazyCss = Object.keys(files).filter(
      (name) => name.endsWith('.css') && files[name].includes('italic'),
    )
    expect(lazyCss.map((name) => files[name].includes('square'))).toEqual([false])

    const tab = await visit({ 'index.html': pageWithCss, ...files })
    expect([await tab.text('summary'), await tab.text('li')]).toEqual(['More', 'Ada'])
    expect(await tab.style('summary', 'font-style')).toBe('italic')
    expect(await tab.style('ul', 'list-style-type')).toBe('square')
    expect(await tab.style('button', 'color')).toBe('rgb(204, 0, 0)')
    const [, image] = /"(.+)"/.exec(await tab.style('button', 'background-image'))
    const served = await tab.page.evaluate(async (url) => (await fetch(url)).text(), image)
    expect(served).toBe(example('src/styles/arrow.svg'))
  })
})

test("the manual shows the example's own configs", () => {
  const manual = fs.readFileSync(path.join(__dirname, '../../docs/libraries.md'), 'utf8')
  for (const name of ['rollup.config.js', 'tsdown.config.js', 'tsconfig.json'])
    expect(manual).toContain(example(name))
})
