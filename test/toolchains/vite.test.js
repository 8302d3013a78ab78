const { setTimeout: sleep } = require('node:timers/promises')
const { browserTest, launchBrowser } = require('../harness/browser')
const dialects = require('./dialect-specs')
const { install } = require('./harness/install')
const { Project } = require('./harness/project')
const { whileServing } = require('./harness/serve')
const { expectToTrace } = require('./harness/trace')
const { visit, visitUrl } = require('./harness/visit')

const viteConfig = (plugins) => `
  import vue from '@vitejs/plugin-vue'
  import dialects from 'sfcloom/vite'
  export default {
    plugins: [${plugins}],
    cacheDir: '.vite',
    server: { host: '127.0.0.1', port: Number(process.env.PORT), strictPort: true },
    build: { sourcemap: true, minify: false, rollupOptions: { output: { entryFileNames: 'main.js' } } },
    test: { environment: 'jsdom', globals: true },
  }`

const counter = ({ label = 'Count', color = 'red', more = '' } = {}) => `<script setup="props">
import { $computed } from 'vue/macros'
import { useStep } from './step.js'
export { default as Typed } from './Typed.vue'
export { default as Outside } from './Outside.vue'
export default { props: { start: { default: 1 } } }
ref: count = props.start
export const { step } = useStep()
export const size = $computed(() => count + 'px')
export function add() { count += step.value }; export { count }
${more}
</script>
<template>
  <button @click="add">${label} {{ count }}</button><Typed /><Outside />
</template>
<style scoped vars="{ size }">
button { color: ${color}; margin-top: var(--size) }
</style>`

const app = {
  'index.html':
    '<!doctype html><link rel="icon" href="data:,"><div id="app"></div><script type="module" src="/main.js"></script>',
  'App.vue': counter(),
  'step.js':
    'export function useStep() {\n  let step = $ref(2)\n  globalThis.inScript = 1\n  return $$({ step })\n}',
  // In a build, a TypeScript block is a module of its own.
  'Typed.vue': `<script setup lang="ts">
let [
  first,
  second,
] = $(['a', 'b'] as string[])
globalThis.inTypedBlock = 1
</script>
<template><i>{{ first }}{{ second }}</i></template>`,
  'Outside.vue': '<template src="./outside.html"></template>',
  'outside.html': `<p v-is="'u'">outside</p>`,
}

async function setUp(files, plugins = 'dialects(), vue()') {
  return new Project(await install('vite', { from: 'vite' }), {
    'vite.config.mjs': viteConfig(plugins),
    ...files,
  })
}

const inDevServer = (project, use) => whileServing(project, 'vite', { ready: /ready in/ }, use)

/** Vite's watcher drops a change that comes within 50 ms of the file's last, and a hot update can take less. */
async function saveApp(project, text) {
  await sleep(200)
  project.write({ 'App.vue': text })
}

test('Vitest runs every dialect', async () => {
  const project = await setUp(dialects.files)
  expect(await project.run('vitest run')).toContain(`${dialects.count} passed (${dialects.count})`)
})

browserTest('a build runs, and its map leads to the text as it was written', async () => {
  const project = await setUp(
    { ...app, 'App.vue': counter({ more: 'globalThis.inComponent = 1' }) },
    'vue(), dialects()',
  )
  expect(await project.run('vite build')).not.toMatch(/warn/i)
  const tab = await visit(project.filesIn('dist'))
  await tab.page.click('button')
  expect([await tab.text('#app'), await tab.text('u')]).toEqual(['Count 3aboutside', 'outside'])
  expect(await tab.style('button', 'margin-top')).toBe('3px')
  expectToTrace(project, 'globalThis.inComponent', 'App.vue')
  expectToTrace(project, 'globalThis.inTypedBlock', 'Typed.vue')
  expectToTrace(project, 'globalThis.inScript', 'step.js')
})

test('the option `messages` sets a level', async () => {
  const files = { 'index.html': app['index.html'], 'main.js': 'const n = $ref(0)\nconsole.log(n++)' }
  const buildAt = async (level) =>
    (await setUp(files, `vue(), dialects({ messages: { 'assigned-constant': '${level}' } })`)).run(
      'vite build',
    )
  const notice = /main\.js:2:13: .* \[assigned-constant\]/
  expect(await buildAt('log')).toMatch(notice)
  expect(await buildAt('off')).not.toMatch(notice)
  await expect(buildAt('error')).rejects.toThrow(notice)
})

test('a server renders, both from a build and through the dev server', async () => {
  const project = await setUp({
    ...app,
    'server.js': `
      import { createSSRApp } from 'vue'
      import { renderToString } from 'vue/server-renderer'
      import App from './App.vue'
      export const render = () => renderToString(createSSRApp(App))`,
    'render.mjs': `
      import { createServer } from 'vite'
      const vite = await createServer({ server: { middlewareMode: true, ws: false } })
      for (const { render } of [await vite.ssrLoadModule('/server.js'), await import('./dist/main.js')])
        console.log((await render()).replace(/<.*?>/g, ''))
      await vite.close()`,
    'package.json': { type: 'module' },
  })
  await project.run('vite build --ssr server.js')
  expect((await project.run('node render.mjs')).match(/Count 1aboutside/g)).toHaveLength(2)
})

browserTest.each(['dialects(), vue()', 'vue(), dialects()'])(
  'with [%s], edits of the template and the style keep the state, from the first on',
  async (plugins) => {
    const project = await setUp(app, plugins)
    await inDevServer(project, async (url, output) => {
      const tab = await visitUrl(url)
      await tab.page.click('button')
      for (const label of ['First', 'Second']) {
        await saveApp(project, counter({ label }))
        await tab.page.getByText(label).waitFor()
        expect(await tab.text('button')).toBe(`${label} 3`)
      }
      await saveApp(project, counter({ label: 'Second', color: 'blue' }))
      await tab.page.waitForFunction(
        () => getComputedStyle(document.querySelector('button')).color === 'rgb(0, 0, 255)',
      )
      expect([await tab.text('button'), await tab.style('button', 'margin-top')]).toEqual(['Second 3', '3px'])
      await saveApp(project, counter({ label: 'Anew', more: 'count = 10' }))
      await tab.page.getByText('Anew 10').waitFor()
      expect(output()).not.toMatch(/error|fail/i)
      await tab.page.close()
    })
  },
)

/** One that the rewrite finds, one from each of Vue's compilers, and the place of each. */
const MISTAKES = [
  [counter({ more: 'let wrong = $ref' }), 'App.vue:11:13', 'let wrong = $ref'],
  [counter({ more: 'defineEmits([size])' }), 'App.vue:11:14', 'defineEmits([size])'],
  [counter({ label: '<b v-else />' }), 'App.vue:14:24', '<b v-else />'],
]

browserTest('the overlay shows a mistake where it was written, and goes when it is undone', async () => {
  const project = await setUp(app)
  await inDevServer(project, async (url) => {
    const page = await (await launchBrowser()).newPage()
    await page.goto(url)
    const overlay = page.locator('vite-error-overlay')
    for (const [text, place, line] of MISTAKES) {
      await page.getByText('Count').waitFor()
      await saveApp(project, text)
      expect(await overlay.locator('.message-body').textContent()).toContain(place)
      expect(await overlay.locator('.file').textContent()).toContain(place.replace(/\d+$/, ''))
      expect(await overlay.locator('.frame').textContent()).toContain(line)
      await saveApp(project, counter())
      await overlay.waitFor({ state: 'detached' })
    }
  })
})

test.each(MISTAKES)('a build fails at the place of mistake %#', async (text, place) => {
  const project = await setUp({ ...app, 'App.vue': text })
  expect(await project.attempt('vite build')).toEqual({
    failed: true,
    output: expect.stringContaining(place),
  })
})

test.each([
  ['{ reactivityTransform: false }', /App\.vue:\d+:\d+: .*`reactivityTransform: true`/],
  ["{ legacySyntax: ['export-setup', 'style-vars'] }", /App\.vue:7:1: .*\(ref-labels\)/],
  ['{ customElement: true }', /no option `customElement`.* @vitejs\/plugin-vue/],
])('the options %s are held to', async (options, message) => {
  const project = await setUp(app, `dialects(${options}), vue()`)
  expect(await project.attempt('vite build')).toEqual({
    failed: true,
    output: expect.stringMatching(message),
  })
})

test('a component that is too large or too deep is refused at once', async () => {
  for (const [markup, message] of [
    ['<p>{{ n }}</p>'.repeat(1.3e6), /App\.vue:1:1: .*16 MB/],
    ['<p>'.repeat(1e5), /App\.vue:1:\d+: .*500 levels/],
  ]) {
    const project = await setUp({ ...app, 'App.vue': `<template>${markup}</template>` })
    const { output } = await project.attempt('vite build', { NODE_OPTIONS: '--max-old-space-size=400' })
    expect(output).toMatch(message)
  }
})

describe('syntax that a later plugin may build', () => {
  const later = `{
    name: 'later',
    enforce: 'pre',
    transform: (code, id) =>
      id.endsWith('App.vue') ? { code: code.replace(/defineEmit\\(|\\$ref\\(/, 'String('), map: null } : null,
  }`
  test.each([
    ['const close = defineEmit()', '', /App\.vue:3:15: .*Vue Macros/],
    ['const a = $ref(1)', '{ reactivityTransform: false }', /App\.vue:3:11: .*`reactivityTransform: true`/],
  ])('is left to it, and is an error without it: %s', async (line, options, message) => {
    const files = { ...app, 'App.vue': `<script setup>\nref: n = 1\n${line}\n</script>` }
    const helped = await setUp(files, `dialects(${options}), ${later}, vue()`)
    expect(await helped.run('vite build')).not.toMatch(/warn/i)
    const alone = await setUp(files, `dialects(${options}), vue()`)
    expect(await alone.attempt('vite build')).toEqual({
      failed: true,
      output: expect.stringMatching(message),
    })
  })
})

describe.each([
  ['5', 'vite-5-to-7', 'vite-5'],
  ['6', 'vite-5-to-7', 'vite-6'],
  ['7', 'vite-5-to-7', 'vite'],
  ['8', 'vite', 'vite'],
])('Vite %s', (_, folder, name) => {
  const vite = `node ../node_modules/${name}/bin/vite.js`
  const setUpOn = async (files) =>
    new Project(await install(folder, { from: folder }), {
      'vite.config.mjs': viteConfig('dialects(), vue()'),
      ...app,
      ...files,
    })

  test('the search for dependencies reads the early syntax', async () => {
    const project = await setUpOn({
      'App.vue': `<script setup="props" lang="ts">
        import { one } from 'first'
        import './constant.js'
        export { default as Constant } from './Constant.vue'
        export { one, props }
        </script>
        <template>{{ one }}<Constant /></template>`,
      'Constant.vue': "<script setup>import 'second'\nconst n = $ref(1)\nn++</script>",
      'constant.js': "import 'third'\nconst n = $ref(1)\nn++",
      ...Object.fromEntries(
        ['first', 'second', 'third'].flatMap((each) => [
          [`node_modules/${each}/index.js`, 'exports.one = 1'],
          [`node_modules/${each}/package.json`, { name: each }],
        ]),
      ),
    })
    expect(await project.run(`${vite} optimize`)).not.toMatch(/error|fail|esbuildOptions/i)
    const { optimized } = JSON.parse(project.read('.vite/deps/_metadata.json'))
    expect(Object.keys(optimized).sort()).toEqual(['first', 'second', 'third', 'vue'])
  })

  browserTest('a build rewrites web workers, with their components and their own workers', async () => {
    const start = (file) => `new Worker(new URL('./${file}', import.meta.url), { type: 'module' })`
    const own = "{ name: 'own', transform: (code) => ({ code: code.replace('__OWN__', '7'), map: null }) }"
    const project = await setUpOn({
      'vite.config.mjs': viteConfig('dialects(), vue()').replace(
        'cacheDir',
        `worker: { plugins: () => [vue(), ${own}] }, cacheDir`,
      ),
      'main.js': `${start('outer.js')}.onmessage = ({ data }) => (document.body.innerHTML = '<b>' + data + '</b>')`,
      'outer.js': `
        import Typed from './Typed.vue'
        let n = $ref(__OWN__)
        const { children } = Typed.setup({}, { expose() {} })({}, [])
        ${start('inner.js')}.onmessage = ({ data }) => postMessage([++n, children, data].join())`,
      'inner.js': 'const two = $computed(() => 2)\npostMessage(two)',
    })
    await project.run(`${vite} build`)
    const tab = await visit(project.filesIn('dist'))
    expect(await tab.page.locator('b').textContent()).toBe('8,ab,2')
  })
})
