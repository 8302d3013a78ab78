const { hosts, mount } = require('../harness')

const options = { legacySyntax: true, reactivityTransform: true }

// Vue moves or removes some statements of `<script setup>`, each with the semicolon that follows it.
describe.each(hosts)('%s keeps lines without semicolons apart', (host) => {
  test.each([
    ['a call after a constant', 'setup', 'let n = 0, f = $ref(() => n++)\nconst a = 1\nf()'],
    ['a call after a macro', 'setup', "let n = 0, f = $ref(() => n++)\ndefineProps(['a'])\nf()"],
    [
      'a bracket after the options',
      'setup',
      "export let n = Number(0)\nexport default { props: ['a'] }\n;[n] = [1]",
    ],
    [
      'a bracket after the imports',
      'setup="_, { attrs }"',
      "import { h } from 'vue'\n;(() => h(attrs))\nexport const n = 1",
    ],
    ['an assigned parameter', 'setup="props"', 'props = { n: 1 }\nexport const { n } = props'],
  ])('%s', async (_, tag, script) => {
    const files = { 'App.vue': `<script ${tag}>\n${script}\n</script><template>{{ n }}</template>` }
    expect((await mount(host, files, { options })).text()).toBe('1')
  })
})
