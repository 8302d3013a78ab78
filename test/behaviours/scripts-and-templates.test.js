const { build, hosts, hostsAndModes, mount } = require('../harness')

describe.each(hostsAndModes)('scripts and templates on %s in %s', (host, mode) => {
  const open = (files, config) => mount(host, files, { mode, ...config })

  test('the Options API works', async () => {
    const page = await open({
      'App.vue': `<script>export default { data: () => ({ n: 1 }), computed: { twice() { return this.n * 2 } }, methods: { up() { this.n++ } } }</script>
<template><button @click="up">{{ twice }}</button></template>`,
    })
    expect((await page.click()).text()).toBe('4')
  })

  test('a plain setup() works, with customRef, markRaw and shallowReactive', async () => {
    const page = await open({
      'App.vue': `<script>
import { customRef, defineComponent, isReactive, markRaw, reactive, shallowReactive } from 'vue'
const debounced = (value) => customRef((track, trigger) => {
  let timer
  return { get: () => (track(), value), set(next) { clearTimeout(timer); timer = setTimeout(() => { value = next; trigger() }, 0) } }
})
export default defineComponent({
  setup: () => ({ word: debounced('a'), flags: [isReactive(reactive({ x: markRaw({}) }).x), isReactive(shallowReactive({ x: {} }).x)].join() }),
})
</script>
<template><button @click="word = 'b'; word = 'c'">{{ word }} {{ flags }}</button></template>`,
    })
    await page.click()
    await page.settle()
    expect(page.text()).toBe('c false,false')
  })

  test('a component may have only a template, only a script, or a script with only named exports', async () => {
    const page = await open({
      'A.vue': '<template><i>a</i></template>',
      'B.vue': "<script>import { h } from 'vue'; export default () => h('i', 'b')</script>",
      'C.vue': "<script>export const c = 'c'</script><template><i>-</i></template>",
      'App.vue': `<script setup>import A from './A.vue'; import B from './B.vue'; import C, { c } from './C.vue'</script>
<template><A /><B /><C />{{ c }}</template>`,
    })
    expect(page.text()).toBe('ab-c')
  })

  test('a class component gets its template', async () => {
    const page = await open({
      'App.vue': `<script>class App {}
App.__vccOpts = { data: () => ({ n: 7 }) }
export default App</script><template>{{ n }}</template>`,
    })
    expect(page.text()).toBe('7')
  })

  test.each(['jsx', 'tsx'])('%s goes through the pipeline for its language', async (lang) => {
    const page = await open({
      'App.vue': `<script setup lang="${lang}">import { h } from 'vue'
const Bold = () => <b>{1 + 1}</b></script><template><Bold /></template>`,
    })
    expect(page.html()).toBe('<b>2</b>')
  })

  test.each([
    ['<script setup lang="ts">const n: unknown = 2</script>'],
    ['<script lang="ts">export default { data: () => ({ n: 2 as unknown }) }</script>'],
  ])('the template may hold TypeScript beside %s', async (script) => {
    const page = await open({
      'App.vue': `${script}<template><p @click="(e: Event) => e">{{ (n as number) + n! }}</p></template>`,
    })
    expect(page.text()).toBe('4')
  })

  test('a Pug template sees the bindings, its includes and TypeScript', async () => {
    const page = await open({
      'note.pug': 'i note',
      'App.vue': `<script setup lang="ts">import { ref } from 'vue'; const n = ref(1)</script>
<template lang="pug">
  button(@click="n++" disabled-not) {{ n as number }}
  include note.pug
</template>`,
    })
    expect((await page.click()).html()).toBe('<button disabled-not="">2</button><i>note</i>')
  })

  test('__file is the path in development, and the name in production only on request', async () => {
    const files = {
      'main.js': "export { default } from './src/App.vue'",
      'src/App.vue': '<template><p /></template>',
    }
    const [usual, exposed] = [await open(files), await open(files, { options: { exposeFilename: true } })]
    const expected = mode === 'production' ? [undefined, 'App.vue'] : ['src/App.vue', 'src/App.vue']
    expect([usual.component.__file, exposed.component.__file]).toEqual(expected)
  })

  test.each(['module', 'commonjs'])(
    'a package.json with "type": "%s" does not bind the blocks',
    async (type) => {
      const page = await open(
        {
          'package.json': JSON.stringify({ type }),
          'main.mjs': "export { default } from './App.vue'",
          'lib/package.json': '{}',
          'lib/word.js': "export default 'word'",
          'App.vue': "<script setup>import word from './lib/word'</script><template>{{ word }}</template>",
        },
        {
          webpack: (config) => ({ ...config, entry: './main.mjs' }),
          rollup: (config, project) => ({ ...config, input: { main: project.path('main.mjs') } }),
        },
      )
      expect(page.text()).toBe('word')
    },
  )
})

describe.each(hosts)('comments in a template, on %s', (host) => {
  const files = {
    'App.vue': `<script setup>import Kid from './Kid.vue'</script><template><Kid title="kept" /></template>`,
    'Kid.vue': '<template><!-- note --><p /></template>',
  }

  test('are left out of a production build, whatever NODE_ENV is', async () => {
    expect(process.env.NODE_ENV).not.toBe('production')
    expect((await mount(host, files, { mode: 'production' })).html()).toBe('<p title="kept"></p>')
  })

  test.each([
    ['development', {}],
    ['production', { compilerOptions: { comments: true } }],
  ])('stay in %s with %j', async (mode, options) => {
    expect((await build(host, files, { mode, options })).code).toContain(' note ')
  })
})
