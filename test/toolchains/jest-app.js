// A project's components and its own unit tests. Each of those says what it is about.

const components = {
  'src/types.ts': 'export interface Sized { size?: number }',
  'src/props.ts': `
    import type { Sized } from '@/types'
    export interface Props extends Sized { label: string }`,
  'src/Typed.vue': `
    <script setup lang="ts">
    import { ref } from 'vue'
    import type { Props } from './props'
    defineProps<Props>()
    const count = ref<number>(0)
    </script>
    <template><button :class="$style.wide" @click="count++">{{ label }} {{ (count as number) }}</button></template>
    <style module lang="scss">@use 'not-installed'; .wide { color: red }</style>
    <style module>.tall { color: red }</style>
    <style scoped src="@theme/known-to-the-bundler-alone.css"></style>`,
  'src/Options.vue': `
    <template><p>{{ text }}</p></template>
    <script>
    const [render, script, _hoisted_1, _openBlock] = ['its', 'own', 'top', 'names']
    export const named = 42
    export default ({ data: () => ({ text: [render, script, _hoisted_1, _openBlock].join(' ') }) })
    </script>`,
  'src/Outside.vue':
    '<template src="./parts/outside.html"></template><script src="@/parts/outside.js"></script>',
  'src/parts/outside.html': '<p>{{ word }}<img src="./logo.js"></p>',
  'src/parts/outside.js': `
    import word from './logo.js'
    export const named = 1
    export default { data: () => ({ word }) }`,
  'src/parts/logo.js': "export default 'logo'",
  'src/Bare.vue': '<template><hr></template>',
  // The numbers of these lines are checked.
  'src/Lines.vue': `<template>
  <p>{{ used() }}</p>
  <i v-if="broken">{{ broken.a.b }}</i>
</template>

<script setup lang="ts">
interface Unrelated {
  name: string
}
defineProps<{ broken?: any }>()

function used(): string {
  return 'used'
}

function unused(): string {
  return 'unused'
}

function fail(): void {
  throw new Error('on purpose')
}
defineExpose({ fail, unused })
</script>
`,
  'src/PlainLines.vue': `<template><p>{{ used() }}</p></template>
<script>
export default {
  methods: {
    used() {
      return 'used'
    },
    unused() {
      return 'unused'
    },
  },
}
</script>
`,
}

const spec = `
  import { mount } from '@vue/test-utils'
  import Bare from '@/Bare.vue'
  import Lines from '@/Lines.vue'
  import Options, { named } from '@/Options.vue'
  import Outside, { named as namedOutside } from '@/Outside.vue'
  import PlainLines from '@/PlainLines.vue'
  import Typed from '@/Typed.vue'

  function placeOf(run) {
    try { run() } catch (error) { return /Lines\\.vue:\\d+/.exec(error.stack)[0] }
  }

  test('TypeScript, imported prop types and class names', async () => {
    const wrapper = mount(Typed, { props: { label: 'Clicks' } })
    await wrapper.trigger('click')
    expect(wrapper.html()).toBe('<button class="wide">Clicks 1</button>')
    expect(Typed.props).toEqual({ label: { type: String, required: true }, size: { type: Number, required: false } })
  })
  test('a plain script with named exports', () => {
    expect([mount(Options).text(), named]).toEqual(['its own top names', 42])
  })
  test('src files', () => {
    expect([mount(Outside).html(), namedOutside]).toEqual(['<p>logo<img src="logo"></p>', 1])
  })
  test('no script', () => {
    expect(mount(Bare).html()).toBe('<hr>')
  })
  test('stack traces', () => {
    expect(mount(PlainLines).text()).toBe('used')
    expect(placeOf(() => mount(Lines).vm.fail())).toBe('Lines.vue:21')
    const global = { config: { warnHandler() {} } }
    expect(placeOf(() => mount(Lines, { props: { broken: {} }, global }))).toBe('Lines.vue:3')
  })`

module.exports = { components, spec, specCount: 5 }
