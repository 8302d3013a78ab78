// sfcloom/rollup as the only Vue plugin of a Vite project.
const { browserTest } = require('../harness/browser')
const { install } = require('./harness/install')
const { Project } = require('./harness/project')
const { whileServing } = require('./harness/serve')
const { visit, visitUrl } = require('./harness/visit')

const config = (plugins, imports = '') => ({
  'vite.config.mjs': `
    import vue from 'sfcloom/rollup'
    ${imports}
    export default {
      plugins: [${plugins}],
      css: { preprocessorOptions: { scss: { additionalData: '@use "@/mixins" as *;' } } },
      resolve: { alias: { '@': import.meta.dirname } },
      server: { host: process.env.HOST, port: Number(process.env.PORT), strictPort: true },
      test: { environment: 'jsdom' },
    }`,
})

const FILES = {
  ...config(`vue({ reactivityTransform: true }), {
    name: 'notes',
    transform: (code, id) => id.includes('type=note') ? \`export default (it) => { it.note = '\${code}' }\` : null,
  }`),
  'index.html':
    '<!doctype html><link rel="icon" href="data:,"><div id="app"></div><script type="module" src="/main.js"></script>',
  'props.ts': 'export interface Props { label: string }',
  '_theme.scss': '$top: 1px;',
  '_mixins.scss': '@mixin ordered { order: 1 }',
  'postcss.config.cjs': `module.exports = {
    plugins: [{ postcssPlugin: 'add', Once: (root) => root.walkDecls('order', (each) => void (each.value += '0')) }],
  }`,
  'secret.txt': 'Nothing takes this either. '.repeat(500),
  'plain.css': 'button { right: 3px }',
  'App.vue': `<script setup lang="ts">
import Child from './Child.vue'
import Box from './Box.ce.vue'
let count: number = $ref(0)
</script>
<template><button :class="$style.a" @click="count++">{{ count as number }}</button><Child label="one" more="two" /><i>{{ Box.styles }} {{ $options.note }}</i></template>
<style scoped lang="scss">@use '@/theme'; button { top: theme.$top; @include ordered }</style>
<style module>.a { left: 2px }</style>
<style src="./plain.css"></style>
<docs>Nothing takes this, and it isn't { JavaScript.</docs>
<docs src="./secret.txt" />
<docs lang="html"><p>Nothing takes this.</p></docs>
<note>taken</note>`,
  'Child.vue': `<script setup lang="ts">import type { Props } from '@/props'; defineProps<Props>()</script>
<template><p>{{ Object.keys($props).join() }}</p></template>`,
  'Box.ce.vue': '<template><b /></template><style>button { bottom: 4px }</style>',
}

const project = async (files) =>
  new Project(await install('library', { from: 'library' }), { ...FILES, ...files })

async function expectToWork(tab) {
  await tab.page.click('button')
  expect([await tab.text('button'), await tab.text('p')]).toEqual(['1', 'label'])
  const sides = await Promise.all(['top', 'left', 'right', 'bottom'].map((side) => tab.style('button', side)))
  expect(sides).toEqual(['1px', '2px', '3px', 'auto'])
  expect(await tab.text('i')).toMatch(/bottom: ?4px[^]*taken/)
  expect(await tab.style('button', 'order')).toBe('10')
}

browserTest(
  'the dev server runs components, and reloads after an edit to any file that they need',
  async () => {
    const app = await project()
    await whileServing(app, 'vite', { ready: /ready in/ }, async (url) => {
      const tab = await visitUrl(url)
      await expectToWork(tab)
      const { page } = tab

      app.write({ 'props.ts': 'export interface Props { label: string; more: string }' })
      await page.getByText('label,more').waitFor()
      app.write({ '_theme.scss': '$top: 5px;' })
      await page.waitForFunction(() => {
        const button = document.querySelector('button')
        return button && getComputedStyle(button).top === '5px'
      })
      app.write({ 'Child.vue': FILES['Child.vue'].replace('<p>', '<p>edited ') })
      await page.getByText('edited label,more').waitFor()
    })
  },
)

browserTest('vite build runs them too', async () => {
  const app = await project()
  await app.run('vite build')
  await expectToWork(await visit(app.filesIn()))
  expect(Object.values(app.filesIn()).join()).not.toMatch(/Nothing takes|secret|data:text/)
})

test('Vitest mounts them', async () => {
  const app = await project({
    'app.test.js': `
      import { expect, test } from 'vitest'
      import { createApp, nextTick } from 'vue'
      import App from './App.vue'
      test('counts', async () => {
        createApp(App).mount(document.body)
        document.querySelector('button').click()
        await nextTick()
        expect(document.body.textContent).toMatch(/^1label/)
      })`,
  })
  expect(await app.run('vitest run')).toMatch(/Tests +1 passed/)
})

test.each(['vite', 'vite build'])('with @vitejs/plugin-vue too, `%s` says which to keep', async (line) => {
  const app = await project(config('official(), vue()', "import official from '@vitejs/plugin-vue'"))
  expect(await app.attempt(line, { HOST: '127.0.0.1', PORT: '0' })).toEqual({
    failed: true,
    output: expect.stringMatching(/Remove @vitejs\/plugin-vue.* sfcloom\/vite/),
  })
})

test("`componentIdGenerator: 'filepath'` gives the scope ids of @vitejs/plugin-vue", async () => {
  const idsWith = async (name) => {
    const app = await project({
      'App.vue': '<template><p /></template><style scoped>p { top: 0 }</style>',
      ...config("chosen({ features: { componentIdGenerator: 'filepath' } })", `import chosen from '${name}'`),
    })
    await app.run('vite build')
    return /data-v-\w+/.exec(Object.values(app.filesIn()).join())[0]
  }
  expect(await idsWith('sfcloom/rollup')).toBe(await idsWith('@vitejs/plugin-vue'))
})
