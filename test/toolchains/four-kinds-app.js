// An app with the four kinds of component that tools treat differently: one with no script, one with
// `<script src>`, one in TypeScript and one with `<style module>`.

const files = {
  'src/main.js': `
    import { createApp } from 'vue'
    import App from './App.vue'
    createApp(App).mount('#app')`,
  'src/App.vue': `
    <script setup>
    import Bare from './Bare.vue'
    import Modular from './Modular.vue'
    import Outside from './Outside.vue'
    import Typed from './Typed.vue'
    </script>
    <template><Bare /><Outside /><Typed :start="10" /><Modular /></template>`,
  'src/Bare.vue': `
    <template><h1>bare</h1></template>
    <style scoped>h1, button { order: 1 }</style>`,
  'src/Outside.vue': `
    <template><button id="outside" @click="count++">outside {{ count }}</button></template>
    <script src="./outside.js"></script>
    <style>#outside { flex-grow: 2 }</style>`,
  'src/outside.js': 'export default { data: () => ({ count: 0 }) }',
  'src/Typed.vue': `
    <script setup lang="ts">
    import { ref } from 'vue'
    import type { TypedProps } from './props'
    const props = defineProps<TypedProps>()
    const count = ref<number>(props.start)
    </script>
    <template><button id="typed" @click="count++">typed {{ count as number }}</button></template>
    <style scoped>button { flex-shrink: v-bind(count) }</style>`,
  'src/props.ts': 'export interface TypedProps { start: number }',
  'src/Modular.vue': `
    <template><p :class="$style.wide">modular</p><i class="wide" /></template>
    <style module>.wide { order: 4 }</style>`,
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2022',
      module: 'esnext',
      moduleResolution: 'bundler',
      strict: true,
      skipLibCheck: true,
      types: [],
    },
    include: ['src'],
  },
}

/** Clicks each button once. */
async function expectToWork(tab) {
  await tab.page.click('#outside')
  await tab.page.click('#typed')
  expect(await tab.text('#app')).toBe('bareoutside 1typed 11modular')
  expect({
    scoped: await tab.style('h1', 'order'),
    outsideTheScope: await tab.style('#typed', 'order'),
    global: await tab.style('#outside', 'flex-grow'),
    bound: await tab.style('#typed', 'flex-shrink'),
    inModule: await tab.style('p', 'order'),
    outsideTheModule: await tab.style('i', 'order'),
  }).toEqual({
    scoped: '1',
    outsideTheScope: '0',
    global: '2',
    bound: '11',
    inModule: '4',
    outsideTheModule: '0',
  })
}

/** With this in its environment, a build that has sfcloom prints `SIGN`. */
const ASK_FOR_SIGN = { NODE_DEBUG: 'sfcloom' }
const SIGN = /^SFCLOOM \d+: builds the components in /m

module.exports = { files, expectToWork, ASK_FOR_SIGN, SIGN }
