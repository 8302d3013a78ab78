const fs = require('node:fs')
const { build, hostsAndModes, mount, Page, versions } = require('../harness')
const { load } = require('../harness/versions')

const testSince = (minor) => (versions.vueAtLeast(minor) ? test : test.skip)

describe.each(hostsAndModes)('<script setup> on %s in %s', (host, mode) => {
  const open = (files, config) => mount(host, files, { mode, ...config })

  test('top-level bindings and imports reach the template', async () => {
    const page = await open({
      'words.js': 'export const shout = (text) => text.toUpperCase()',
      'App.vue': `<script setup>
import { ref } from 'vue'
import { shout } from './words.js'
const count = ref(1)
let plain = 'a'
function up() { count.value++ }
</script>
<template><button @click="up">{{ count }} {{ shout(plain) }}</button></template>`,
    })
    expect(page.html()).toBe('<button>1 A</button>')
    expect((await page.click()).html()).toBe('<button>2 A</button>')
  })

  test("with no template, it renders the page's own HTML", async () => {
    const built = await build(host, { 'App.vue': '<script setup>const a = 1</script>' }, { mode })
    const { window, document, component } = new Page(built)
    // The build of Vue that has the compiler.
    const file = `vue/dist/vue.global${mode === 'production' ? '.prod' : ''}.js`
    const Vue = window.eval(`(() => { ${fs.readFileSync(load.resolve(file))}; return Vue })()`)
    document.querySelector('#app').innerHTML = '<p>{{ 1 + 1 }}</p>'
    Vue.createApp(component).mount('#app')
    expect(document.querySelector('#app').innerHTML).toBe('<p>2</p>')
  })

  test('components go by PascalCase, kebab-case, namespace, :is and their own file name', async () => {
    const page = await open({
      'MyLeaf.vue': '<template><i>leaf</i></template>',
      'kit.js': "export { default as Leaf } from './MyLeaf.vue'",
      'Tree.vue': `<script setup>defineProps(['depth'])</script><template><b><Tree v-if="depth" :depth="depth - 1" /></b></template>`,
      'App.vue': `<script setup>
import MyLeaf from './MyLeaf.vue'
import Tree from './Tree.vue'
import * as Kit from './kit.js'
</script>
<template><MyLeaf /><my-leaf /><Kit.Leaf /><component :is="MyLeaf" /><Tree :depth="1" /></template>`,
    })
    expect(page.html()).toBe(`${'<i>leaf</i>'.repeat(4)}<b><b></b></b>`)
  })

  test('a vName variable is a directive', async () => {
    const page = await open({
      'App.vue': `<script setup>const vMarkSeen = { mounted: (el, { value }) => el.setAttribute('seen', value) }</script>
<template><p v-mark-seen="2"></p></template>`,
    })
    expect(page.html()).toBe('<p seen="2"></p>')
  })

  test('props, events, models, slots and attributes pass between components', async () => {
    const page = await open({
      'Kid.vue': `<script setup lang="ts" generic="T extends string | number, U extends Array<T>">
import { useAttrs, useSlots } from 'vue'
defineOptions({ inheritAttrs: false })
const props = withDefaults(defineProps<{ item: T; step?: number }>(), { step: 5 })
const emit = defineEmits<{ done: [step: number] }>()
const model = defineModel<number>({ default: 0 })
defineSlots<{ default(props: { item: T }): unknown }>()
const [attrs, slots] = [useAttrs(), useSlots()]
function go() { model.value += props.step; emit('done', props.step) }
</script>
<template><button @click="go"><slot :item="item" /> {{ attrs.title }} {{ Object.keys(slots) }}</button></template>`,
      'App.vue': `<script setup>
import { ref } from 'vue'
import Kid from './Kid.vue'
const total = ref(1), last = ref(0)
</script>
<template><Kid v-slot="{ item }" v-model="total" item="x" title="t" @done="last = $event">{{ item }}</Kid>{{ total }}/{{ last }}</template>`,
    })
    expect(page.find('button').hasAttribute('title')).toBe(false)
    expect((await page.click()).text().replace(/\s+/g, ' ')).toBe('x t [ "default" ]6/5')
  })

  testSince(5)('destructured props stay reactive', async () => {
    const page = await open({
      'Kid.vue': `<script setup>
import { computed } from 'vue'
const { n, unit = 'px' } = defineProps(['n', 'unit'])
const size = computed(() => n + unit)
</script><template>{{ size }}</template>`,
      'App.vue': `<script setup>import { ref } from 'vue'; import Kid from './Kid.vue'; const n = ref(1)</script>
<template><button @click="n++"><Kid :n="n" /></button></template>`,
    })
    expect((await page.click()).text()).toBe('2px')
  })

  test('only what defineExpose lists is public', async () => {
    const page = await open({
      'App.vue':
        '<script setup>const open = 1, hidden = 2; defineExpose({ open })</script><template>{{ hidden }}</template>',
    })
    expect([page.vm.open, 'hidden' in page.vm]).toEqual([1, false])
  })

  test('it may await at the top level', async () => {
    const page = await open({
      'App.vue': `<script setup>
import { getCurrentInstance } from 'vue'
const word = await Promise.resolve('late')
const restored = !!getCurrentInstance()
</script><template><p>{{ word }} {{ restored }}</p></template>`,
    })
    expect(page.text()).toBe('late true')
  })

  test('a plain script beside it gives options and named exports', async () => {
    const page = await open({
      'main.js': "export { default, limit } from './App.vue'",
      'App.vue': `<script>export const limit = 3
export default { name: 'Named' }</script>
<script setup>const twice = limit * 2</script><template>{{ limit }} {{ twice }}</template>`,
    })
    expect([page.text(), page.exports.limit, page.component.name]).toEqual(['3 6', 3, 'Named'])
  })

  test('the template is inlined in production, unless inlineTemplate is false', async () => {
    const files = { 'App.vue': '<script setup>const n = 1</script><template>{{ n }}</template>' }
    const [usual, apart] = [await open(files), await open(files, { options: { inlineTemplate: false } })]
    expect([usual.text(), apart.text()]).toEqual(['1', '1'])
    expect(usual.built.modules.some((id) => id.includes('type=template'))).toBe(mode === 'development')
    expect(apart.built.modules.some((id) => id.includes('type=template'))).toBe(true)
  })

  test('compilerOptions apply', async () => {
    const compilerOptions = { delimiters: ['[[', ']]'], isCustomElement: (tag) => tag === 'my-box' }
    // In TypeScript, Vue 3.3 does not see an import that is used only between custom delimiters.
    const lang = versions.vueAtLeast(4) ? 'ts' : 'js'
    const page = await open(
      {
        'n.js': 'export const n = 4',
        'App.vue': `<script setup lang="${lang}">import { n } from './n.js'</script><template><my-box>[[ n ]]</my-box></template>`,
      },
      { options: { compilerOptions } },
    )
    expect(page.html()).toBe('<my-box>4</my-box>')
  })
})
