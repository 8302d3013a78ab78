const { hosts, hostsAndModes, mount, render, versions } = require('../harness')

const options = { reactivityTransform: true }
const parent = (tag) => `<script setup>
import Kid from './Kid.vue'
let n = $ref(1)
</script>
<template>${tag}</template>`

/** Files, then the text before and after a click. */
const cases = Object.entries({
  'destructured props, and refs to them': [
    {
      'App.vue': parent('<button @click="n++" /><Kid :n="n" />'),
      'Kid.vue': `<script setup>
import { watch } from 'vue'
const { n: count, step = 10 } = defineProps(['n', 'step'])
const held = $$({ count })
let seen = $ref(0)
watch($$(count), (now) => (seen = now * step))
</script>
<template>{{ held.count.value }} {{ seen }}</template>`,
    },
    ['1 0', '2 20'],
  ],
  'a pattern on a destructured prop': [
    {
      'App.vue': parent('<Kid :point="{ x: n }" />'),
      'Kid.vue': `<script setup>
const { point } = defineProps(['point'])
let { x } = $(point), seen = $ref(0)
</script>
<template><button @click="seen = x">{{ seen }}</button></template>`,
    },
    ['0', '1'],
  ],
  'props through $()': [
    {
      'App.vue': parent('<button @click="n++" /><Kid :n="n" />'),
      'Kid.vue': `<script setup lang="TS">
const { n, step = 10 } = $(defineProps<{ n: number; step?: number }>())
const total: number = $computed(() => n * step)
</script>
<template>{{ n }} {{ total }}</template>`,
    },
    ['1 10', '2 20'],
  ],
  'models, with and without modifiers': [
    {
      'App.vue': parent('<Kid v-model="n" v-model:same.loud="n" />{{ n }}'),
      'Kid.vue': `<script setup>
let value = $(defineModel())
let [same, modifiers] = $(defineModel('same'))
const up = () => (value += same)
</script>
<template><button @click="up">{{ modifiers.loud }}</button></template>`,
    },
    ['true1', 'true2'],
  ],
  'top-level await': [
    {
      'App.vue': `<script setup>
let n = $ref(await Promise.resolve(1))
const { step } = $(await Promise.resolve({ step: 2 }))
</script>
<template><button @click="n += step">{{ n }}</button></template>`,
    },
    ['1', '3'],
  ],
  'a Pug template': [
    {
      'App.vue': `<script setup>let n = $ref(1)</script>\n<template lang="pug">\nbutton(ref="b" @click="n++") {{ n }}\n</template>`,
    },
    ['1', '2'],
  ],
  "the plain script's variables, in the other script and in the template": [
    {
      'App.vue': `<script setup>
const twice = $computed(() => shared * 2)
</script>
<script>
let shared = $ref(1)
</script>
<template><button @click="shared++">{{ shared }} {{ twice }}</button></template>`,
    },
    ['1 2', '2 4'],
  ],
  'a setup() function': [
    {
      'App.vue': `<script>
export default { setup() { let n = $ref(1); return { ...$$({ n }), up: () => n++ } } }
</script>
<template><button @click="up">{{ n }}</button></template>`,
    },
    ['1', '2'],
  ],
  'a prop with the name of a helper': [
    {
      'App.vue': parent('<button @click="n++" /><Kid :computed="n" />'),
      'Kid.vue': `<script setup>
const props = defineProps(['computed'])
const twice = $computed(() => props.computed * 2)
</script>
<template>{{ computed }} {{ twice }}</template>`,
    },
    ['1 2', '2 4'],
  ],
  'JavaScript and TypeScript files': [
    {
      'App.vue': `<script setup>
import { useCount } from './count.js'
import { useTwice } from './twice.ts'
let { n } = $(useCount())
const twice = $(useTwice($$(n)))
</script>
<template><button @click="n++">{{ n }} {{ twice }}</button></template>`,
      'count.js': 'export function useCount() { let n = $ref(1); return $$({ n }) }',
      'twice.ts': `import { $, $$, $computed } from 'sfcloom/macros'
export function useTwice(source: any) { const n = $(source), twice: number = $computed(() => n * 2); return $$(twice) }`,
    },
    ['1 2', '2 4'],
  ],
})
  // Before Vue 3.4, a model has no modifiers.
  .filter(([name]) => versions.vueAtLeast(4) || !name.includes('modifiers'))

describe.each(hostsAndModes)('%s in %s', (host, mode) => {
  test.each(cases)('macros work with %s', async (_, [files, texts]) => {
    const page = await mount(host, files, { mode, options })
    const before = page.text()
    await page.click()
    expect([before, page.text()]).toEqual(texts)
  })
})

describe.each(hosts)('%s on the server', (host) => {
  test.each(cases)('macros work with %s', async (_, [files, [text]]) => {
    const { html } = await render(host, files, { options })
    expect(html.replace(/<[^>]*>/g, '')).toBe(text)
  })
})
