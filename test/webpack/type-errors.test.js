const { attempt, describeOn, modes, versions } = require('../harness')

const compilerOptions = {
  strict: true,
  noUnusedLocals: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  skipLibCheck: true,
  types: [],
}
const APP = `<template><Kid v-slot="{ row }">{{ row }}</Kid></template>

<script setup lang="ts">
import Kid from './Kid.vue'
interface Props { size: number }
const props = defineProps<Props>()
const word: string = props.size as number
const model = defineModel<string>('other', { required: true })
const [text, modifiers] = defineModel<string, 'trim'>({ set: (value) => value.trim() })
text.value = undefined
const held: import('vue').ModelRef<string> = model
console.log(held, word, text.value?.length, modifiers.trim, await props.size)
</script>`

;(versions.isDefault ? describeOn('webpack') : describe.skip).each(modes)(
  'strict ts-loader in %s',
  (mode) => {
    test("reports the user's type error at its place, and none that compiling caused", async () => {
      const files = {
        'tsconfig.json': JSON.stringify({ compilerOptions, files: ['shim.d.ts'] }),
        'shim.d.ts': "declare module '*.vue'",
        'Kid.vue': '<template><slot :row="1" /></template>',
        'App.vue': APP,
      }
      const rules = [{ test: /\.ts$/, loader: 'ts-loader', options: { appendTsSuffixTo: [/\.vue$/] } }]
      const { errors } = await attempt('webpack', files, { mode, typescript: false, rules })
      expect(errors).toEqual([expect.stringMatching(/^App\.vue:7:7: TS2322: [^]*> 7 \| const word/)])
    })
  },
)
