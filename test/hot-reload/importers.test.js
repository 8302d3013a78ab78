// An importer that took more from a component than the component itself must not keep the old version.
const { counter, family } = require('./components')
const { inDevServer } = require('./dev-server')

const withScript = (script, more) => `<script>${script}</script>${counter({ name: 'kid', ...more })}`
const importing = (names, template, script = '') =>
  counter({ name: 'app', script: `import Kid, { ${names} } from './Kid.vue'\n${script}`, template })

describe.each([false, 'eval-source-map'])('with devtool %s', (devtool) => {
  const story = inDevServer({ devtool })

  story(
    'a named export that changes reloads its importers, and one that stays does not',
    {
      'App.vue': importing('word', ' {{ word }} <Kid />'),
      'Kid.vue': withScript("export const word = 'one'"),
    },
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'kid {{', 'child {{')
      await app.replace('Kid.vue', 'ref(0)', 'ref(5)')
      expect(await app.text()).toBe('app 1 one child 5')
      await app.replace('Kid.vue', 'one', 'two')
      expect(await app.text()).toBe('app 0 two child 5')
      await app.click()
      await app.replace('Kid.vue', 'child {{', 'kid {{')
      expect(await app.text()).toBe('app 1 two kid 6')
    },
  )

  story(
    'a component that is imported by name updates by itself',
    {
      'App.vue': counter({ name: 'app', script: "import { Kid } from './Kid.vue'", template: ' <Kid />' }),
      'Kid.vue': `<template><button @click="n++">kid {{ n }}</button></template>
        <script>export const Kid = { data: () => ({ n: 0 }) }\nexport default Kid</script>`,
    },
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'kid {{', 'child {{')
      expect(await app.text()).toBe('app 1 child 1')
      await app.replace('Kid.vue', 'n: 0', 'n: 5')
      expect(await app.text()).toBe('app 1 child 5')
    },
  )

  story(
    'a component and its importer always have the same exported key',
    {
      'App.vue': importing('key', ' <Kid />', "import { provide } from 'vue'\nprovide(key, 'one')"),
      'Kid.vue': withScript('export const key = Symbol()', {
        script: "import { inject } from 'vue'\nconst word = inject(key)",
        template: ' {{ word }}',
      }),
    },
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'kid {{', 'child {{')
      expect(await app.text()).toBe('app 1 child 1 one')
      await app.replace('App.vue', 'one', 'two')
      expect(await app.text()).toBe('app 0 child 0 two')
      await app.replace('Kid.vue', 'ref(0)', 'ref(5)')
      expect(await app.text()).toBe('app 0 child 5 two')
    },
  )

  story(
    'components that take exports from each other reload the page',
    {
      'App.vue': `<script>export const outer = () => 'a'</script>${importing('inner', ' {{ inner() }} <Kid />')}`,
      'Kid.vue': withScript("import { outer } from './App.vue'\nexport const inner = () => outer() + 'b'"),
      'Top.vue': "<template><App /></template><script setup>import App from './App.vue'</script>",
      'main.js': "import { createApp } from 'vue'\nimport Top from './Top.vue'\ncreateApp(Top).mount('#app')",
    },
    async (app) => {
      await app.replace('Kid.vue', "'b'", "'c'")
      await app.expectPageReload('app 0 ac kid 0')
    },
  )

  for (const option of ['extends: Base', 'mixins: [{ mixins: [Base] }]']) {
    story(
      `a component with ${option} follows its base`,
      {
        ...family(),
        'Kid.vue': `<script>import Base from './Base.vue'\nexport default { ${option} }</script>`,
        'Base.vue':
          "<template>base {{ word }}</template><script>export default { data: () => ({ word: 'one' }) }</script>",
      },
      async (app) => {
        await app.click()
        await app.replace('Base.vue', 'one', 'two')
        expect(await app.text()).toBe('app 1 base two')
        await app.replace('Base.vue', 'base {{', 'heir {{')
        expect(await app.text()).toBe('app 1 heir two')
      },
    )
  }
})
