const { attempt, hosts, hostsAndModes, mount, Page } = require('../harness')

const options = { legacySyntax: true, reactivityTransform: true }
const ROW = { 'Row.vue': '<template><tr><td><slot>row</slot></td></tr></template>' }
const registered = (template) => `<script>
import Row from './Row.vue'
export default { components: { Row }, data: () => ({ name: 'Row' }) }
</script>
${template}`
const setup = (script, template, lang = 'js') =>
  `<script setup lang="${lang}">\n${script}\n</script>\n<template>${template}</template>`

const cases = Object.entries({
  'v-is with a name, an expression and a void tag': [
    {
      'App.vue': registered(
        `<template><tr v-is="'Row'">a</tr><tr v-is="name" /><input v-is="'Row'"></template>`,
      ),
    },
    'arowrow',
  ],
  'v-is with an imported component': [
    { 'App.vue': setup("import Row from './Row.vue'", `<tr v-is="'Row'" /><tr v-is="Row" />`) },
    'rowrow',
  ],
  'v-is in Pug': [
    { 'App.vue': registered(`<template lang="pug">\ntr(v-is="name")\n.a(v-is="'Row'") b\n</template>`) },
    'rowb',
  ],
  'v-is in a template of its own': [
    { 'App.vue': registered('<template src="./a.html" />'), 'a.html': '<tr v-is="name" />' },
    'row',
  ],
  'each spelling of a vnode hook': [
    {
      'App.vue': setup(
        'let n = $ref(0)',
        `<i @vnode-mounted="n++" @vnode-before-mount="n++" /><i @vnodeMounted="n++" v-on:vnodeBeforeMount="n++" />{{ n }}`,
      ),
    },
    '4',
  ],
  'renamed exports, in a component and in a script': [
    {
      'App.vue': `${setup("import { useCSSModule } from 'vue'\nimport { names } from './names.js'\nconst own = Object.keys(useCSSModule()), other = names()", '{{ own[0] }} {{ other[0] }}')}
<style module>.red { color: red }</style>`,
      'names.js': "import * as Vue from 'vue'\nexport const names = () => Object.keys(Vue.useCSSModule())",
    },
    'red red',
  ],
  'the options and props that were renamed with an export': [
    {
      'App.vue': setup(
        `import { createAsyncComponent, h, Portal } from 'vue'
const loading = () => 'wait'
const Slow = createAsyncComponent({ loader: () => new Promise(() => {}), loading, delay: 0, suspensible: false })
const Far = () => h(Portal, { target: '#app' }, ['b'])`,
        '<Slow /><Portal target="#app">a</Portal><Far />',
      ),
    },
    'waitab',
  ],
  "Vue Macros' imports and $defineProps": [
    {
      'App.vue': setup(
        `import { $defineProps } from 'unplugin-vue-macros/macros'
import { $computed as derive } from '@vue-macros/reactivity-transform/macros'
const { label = 'hi' } = $defineProps<{ label?: string }>()
const loud = derive(() => label.toUpperCase()), both = label + loud`,
        '{{ both }}',
        'ts',
      ),
    },
    'hiHI',
  ],
})

describe.each(hostsAndModes)('%s in %s', (host, mode) => {
  test.each(cases)('%s', async (_, [files, text]) => {
    const page = await mount(host, { ...ROW, ...files }, { mode, options })
    await page.settle()
    expect(page.text()).toBe(text)
  })
})

describe.each(hosts)('%s', (host) => {
  test('v-pre keeps its attributes as text', async () => {
    const files = { 'App.vue': setup('', '<p v-pre><i v-is="a" /></p>') }
    expect((await mount(host, files)).html()).toBe('<p><i v-is="a"></i></p>')
  })

  test('a constant is assigned as in Vue 3.2, with a warning', async () => {
    const built = await attempt(host, { 'App.vue': setup('const n = $ref(1)\nn++', '{{ n }}') }, { options })
    expect(built).toMatchObject({ errors: [], warnings: [expect.stringMatching(/App\.vue:3:1[^]*`let`/)] })
    expect((await new Page(built).mount()).text()).toBe('2')
  })

  test.each([
    ['v-is', "'removed-directives'", { 'App.vue': setup('', `<tr v-is="'Row'" />`) }],
    [
      'v-is',
      "'removed-directives'",
      { 'App.vue': '<template src="./a.html" />', 'a.html': '<tr v-is="a" />' },
    ],
    ['@vnode-mounted', "'removed-directives'", { 'App.vue': setup('', '<p @vnode-mounted="a" />') }],
    [
      'useCSSModule',
      "'renamed-exports'",
      { 'App.vue': setup("import { useCSSModule } from 'vue'\nuseCSSModule()", '<p />') },
    ],
    ['Portal', "'renamed-exports'", { 'App.vue': setup("import { Portal } from 'vue'", '<Portal />') }],
    [
      'useCSSVars',
      "'renamed-exports'",
      { 'App.vue': setup("import * as Vue from 'vue'\nVue.useCSSVars(f)", '') },
    ],
    [
      '$defineProps',
      'reactivityTransform',
      { 'App.vue': setup("const { a } = $defineProps(['a'])", '<p />') },
    ],
  ])('with its option off, %s names %s', async (syntax, option, files) => {
    const { errors, warnings } = await attempt(host, files)
    expect({ errors, warnings }).toEqual({ errors: [expect.stringContaining(syntax)], warnings: [] })
    expect(errors[0]).toContain(option)
  })
})
