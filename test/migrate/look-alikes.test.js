// Syntax that looks like a dialect, and may be Vue Macros' or the project's own.
const { attempt, hosts, mount, Page } = require('../harness')
const { project } = require('./project')

const options = { legacySyntax: true, reactivityTransform: true }
const component = (script, template = '<p />', tag = 'setup lang="ts"') =>
  `<script ${tag}>\n${script}\n</script>\n${template && `<template>${template}</template>\n`}`

/** Each with the place that is named, and a word of the message. */
const VUE_MACROS = [
  ['an event named after its variable', '2:17', 'single event', component('const dismiss = defineEmit()')],
  ['an event that is called bare', '2:15', 'single event', component('const close = defineEmit()\nclose()')],
  ['an event with a name', '2:14', 'single event', component("const emit = defineEmit('open')")],
  ['an event with a payload', '2:14', 'single event', component('const pick = defineEmit<[id: number]>()')],
  [
    'an event with a signature',
    '2:14',
    'single event',
    component("const turn = defineEmit<(side: 'left' | 'right') => void>()"),
  ],
  ['a prop', '2:12', 'exportProps', component('export let label: string', '{{ label }}')],
  ['a prop with a default', '2:12', 'exportProps', component('export let size: number = 1', '{{ size }}')],
  ['a model', '2:12', 'exportProps', component('export let n: number\nconst up = () => n++', '{{ n }}')],
  [
    'an export for the parent',
    '3:17',
    'exportExpose',
    component('const n = ref(0)\nexport function reset() {}', '<p @click="reset">{{ n }}</p>'),
  ],
  ['a render function', '2:1', 'exportRender', component("export default () => h('p')", '')],
]

describe.each(hosts)('%s', (host) => {
  test.each(VUE_MACROS)('%s is an error that names Vue Macros', async (_, position, word, source) => {
    const { errors } = await attempt(host, { 'App.vue': source }, { options })
    expect(errors).toEqual([expect.stringMatching(`App.vue:${position}[^]*(?=.*Vue Macros).*${word}`)])
  })

  test.each([
    ['const emit = defineEmit()', "emit('done')"],
    ["import { defineEmit } from 'vue'\nconst fire = defineEmit()", "fire('done')"],
    ["const fire = defineEmit(['done'])", "fire('done')"],
    ["const fire = defineEmit<(e: 'done') => void>()", "fire('done')"],
    [
      "let timer\nexport let last\nconst emit = defineEmit()\nexport const go = () => emit((last = 'done'))",
      'go',
    ],
  ])("Vue 3.0's own builds: %s", async (script, handler) => {
    const onDone = jest.fn()
    const files = { 'App.vue': component(script, `<button @click="${handler}" />`) }
    await (await mount(host, files, { options, props: { onDone } })).click()
    expect(onDone).toHaveBeenCalledTimes(1)
  })

  test('a value on the `setup` attribute settles a doubt', async () => {
    const files = { 'App.vue': component('export let size = 1', '{{ size }}', 'setup="props" lang="ts"') }
    expect((await mount(host, files, { options })).text()).toBe('1')
  })

  test("an imported function does not take the place of the app's directive", async () => {
    const files = {
      'App.vue': component("import { debounce } from './tools.js'\ndebounce()", '<p v-debounce />'),
      'tools.js': 'export const debounce = () => {}',
    }
    const built = await attempt(host, files, { options })
    expect(built).toMatchObject({
      errors: [],
      warnings: [expect.stringMatching(/App.vue:5:14[^]*vDebounce/)],
    })
    const page = new Page(built)
    const app = page.Vue.createApp(page.component).directive('debounce', (el) => (el.textContent = 'global'))
    app.mount('#app')
    expect(page.text()).toBe('global')
  })
})

describe('migrate', () => {
  test("leaves what may be Vue Macros', and names it", () => {
    const files = Object.fromEntries(VUE_MACROS.map((row, index) => [`A${index}.vue`, row[3]]))
    const { stdout, stderr } = project(files).migrate(['--write'])
    expect(stdout).toBe('')
    VUE_MACROS.forEach(([, position, word], index) =>
      expect(stderr).toMatch(new RegExp(`^A${index}.vue:${position}: .*${word}`, 'm')),
    )
  })

  test('rewrites the rest of a file with single events', () => {
    const events = 'const finished = defineEmit()\nconst cancelled = defineEmit()'
    const { migrate, read } = project({ 'A.vue': component(`let n = $ref(0)\n${events}`) })
    expect(migrate(['--write']).status).toBe(0)
    expect(read('A.vue')).toContain(`const n = ref(0)\n${events}`)
  })

  test('in a project that has Vue Macros, leaves every export that it could build', () => {
    const { migrate } = project({
      'package.json': '{ "devDependencies": { "unplugin-vue-macros": "2" } }',
      'Either.vue': component('export const size = 1', '{{ size }}'),
      'Early.vue': component("export const size = 1\nexport default { name: 'A' }", '{{ size }}'),
    })
    const { stdout, stderr } = migrate(['--write'])
    expect([stdout, stderr]).toEqual(['Early.vue\n', expect.stringMatching(/^Either.vue:2:1: .*Vue Macros/)])
  })

  test("leaves the project's own globals and auto-imports", () => {
    const { migrate } = project({
      'composables/own.js': 'export const useContext = () => bus\nexport const $ = (id) => find(id)',
      'main.js': 'window.$toRef = (id) => links[id]',
      'Context.vue': component('const { emit } = useContext()'),
      'Query.vue': component('const { width } = $(id)'),
      'link.js': 'const link = $toRef(1)',
    })
    const { stdout, stderr } = migrate(['--write'])
    expect([stdout, stderr.match(/^\S+(?=:\d+:\d+: error)/gm).sort()]).toEqual(['', ['Query.vue', 'link.js']])
    expect(migrate(['--write', '--dollar', 'jquery'])).toMatchObject({ status: 0, stdout: '' })
  })
})
