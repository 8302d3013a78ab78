// An app with each way of writing a component in TypeScript, for every tool that compiles it.
const { expectToTrace } = require('./harness/trace')
const { visit } = require('./harness/visit')

const tsconfig = {
  compilerOptions: {
    target: 'es2020',
    module: 'esnext',
    moduleResolution: 'bundler',
    strict: true,
    sourceMap: true,
    skipLibCheck: true,
    types: [],
  },
  include: ['**/*.ts'],
}

const files = {
  'tsconfig.json': tsconfig,
  'components.d.ts': `
    declare module '*.vue' {
      const component: import('vue').DefineComponent<object, object, any>
      export default component
    }`,
  'rows.ts': `
    export interface Row { id: number; name: string }
    export interface KidProps { rows: Row[] }
    export const rows: Row[] = [{ id: 1, name: 'one' }, { id: 2, name: 'two' }]`,
  'App.vue': `
    <template>
      <Kid v-slot="{ row }" :rows="rows">{{ row.name }}</Kid>
      <button @click="count++">{{ (count as number).toFixed(1) }}</button>
      <input v-model="text" @keyup.enter="(event) => event.preventDefault()" />
      <component :is="Plain" v-if="count >= 0"><template #default="{ n }">{{ n }}</template></component>
      <External />
    </template>

    <script setup lang="ts">
    import { type Ref, ref } from 'vue'
    import External from './External.vue'
    import Kid from './Kid.vue'
    import Plain from './Plain.vue'
    import { rows } from './rows'

    interface Unused {
      takes: 'lines that the output lacks'
    }
    const count: Ref<number> = ref(0), text: Ref<string> = ref(encodeURI('inSetup'))
    </script>`,
  'Kid.vue': `
    <script setup lang="ts">
    import type { KidProps } from './rows'
    defineProps<KidProps>()
    </script>
    <template><ul><li v-for="row in rows" :key="row.id"><slot :row="row" /></li></ul></template>`,
  'Plain.vue': `
    <template><p>{{ n as number }} <slot :n="n + 1" /></p></template>
    <script lang="ts">
    import { defineComponent } from 'vue'
    export default defineComponent({ data: (): { n: number } => ({ n: Number(BigInt(41)) }) })
    </script>`,
  'External.vue': `<template><i>{{ word }}</i></template><script lang="ts" src="./external-script.ts"></script>`,
  'external-script.ts': `
    import { defineComponent } from 'vue'
    export default defineComponent({ data: (): { word: string } => ({ word: 'outside' }) })`,
}

async function expectToWork(project) {
  const tab = await visit(project.filesIn('dist'))
  await tab.page.click('button')
  expect(await tab.text('#app')).toBe('onetwo1.041 42outside')
  expectToTrace(project, 'encodeURI(', 'App.vue')
  expectToTrace(project, 'BigInt(41', 'Plain.vue')
}

module.exports = { files, tsconfig, expectToWork }
