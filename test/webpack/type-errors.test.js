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

;(versions.isDefault || versions.isRspack ? describeOn('webpack') : describe.skip).each(modes)(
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
      expect(errors).toEqual([expect.stringMatching(/^\W*App\.vue:7:7: TS2322: [^]*> 7 \| const word/)])
    })

    test("checks a script against the user's own type where Vue was given another", async () => {
      const files = {
        'tsconfig.json': JSON.stringify({ compilerOptions, files: ['types.ts'] }),
        'types.ts': 'export type Copy<T> = { [K in keyof T]: T[K] }\nexport const flags = { on: true }',
        'App.vue': `<script setup lang="ts">
import type { Copy, flags } from './types'
defineProps<
  Copy<{ size: number }>
>()
const on = defineModel<(typeof flags)['on']>({ required: true })
const word: string = on.value
console.log(word)
</script>`,
      }
      const rules = [{ test: /\.ts$/, loader: 'ts-loader' }]
      const { errors } = await attempt('webpack', files, { mode, typescript: false, rules })
      expect(errors).toEqual([expect.stringMatching(/^\W*App\.vue:7:7: TS2322: Type 'boolean'/)])
    })

    test('reports what is unused, whatever else has its name, and not what only a macro or a cast uses', async () => {
      const files = {
        'tsconfig.json': JSON.stringify({ compilerOptions, files: ['types.ts'] }),
        'types.ts': ['Props', 'Spare', 'Row', 'Events', 'title']
          .map((name) => `export type ${name} = { a: [] }`)
          .join('\n'),
        'App.vue': `<template><p class="title Spare Lone">{{ (a as unknown as Row).a }}</p></template>
<script setup lang="ts">
import type { Props, Spare } from './types'
import type { Row, Events } from './types'
interface Lone { size: number }
defineProps<Props & { Lone?: string }>()
defineEmits<Events>()
function greet() { const title = 1 }
greet()
</script>`,
      }
      // No `appendTsSuffixTo`: the rule builds `.ts` files, so it builds the block.
      const rules = [{ test: /\.ts$/, loader: 'ts-loader' }]
      const { errors } = await attempt('webpack', files, { mode, typescript: false, rules })
      expect(
        errors
          .map((text) => /^\W*App\.vue:(\d+):\d+: TS\d+: '(\w+)'/.exec(text)?.slice(1).join() ?? text)
          .sort(),
      ).toEqual(['3,Spare', '5,Lone', '8,title'])
    })
  },
)
