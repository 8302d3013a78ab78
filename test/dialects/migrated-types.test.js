const { spawnSync } = require('node:child_process')
const { Project } = require('../harness')

const files = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      target: 'es2022',
      module: 'preserve',
      types: [],
    },
  }),
  'macros.ts': `import { $, $$, $computed, $ref, $shallowRef } from 'vue/macros'
import { ref, type Ref } from 'vue'
const useThing = () => ({ x: ref(1), nested: ref({ y: 'y' }), maybe: undefined as number | undefined, other: ref(true) })

let name: string | null = $ref(null)
let size = $ref(1) as number | string
let input = $ref<HTMLInputElement>()!
let done: (() => void) | undefined = $shallowRef()
let same: number = $(ref(1))
const length: number = $computed(() => (name ? name.length : 0))
let { x, nested: { y }, maybe = 2, ...rest } = $(useThing())
let [first, ...others] = $([ref(1), ref(2)])

export function use(): [number, string, boolean, number[], Ref<number>] {
  name = 'a'
  size = 'large'
  input.focus()
  if (done) done()
  done!()
  const copy: typeof x = x + maybe + same + length + first
  return [copy, y, rest.other, others, $$(x)]
}
`,
  'Macros.vue': `<script setup="props, context" lang="ts">
declare const props: { label: string }
ref: n = props.label.length
export const send = () => context.emit('done', n.toFixed(), context.attrs.id)
</script>
<template><button @click="send">{{ label.length }}</button></template>
`,
  'Merged.vue': `<script setup="props, { emit }" lang="ts">
declare const props: { size: number; kind?: 'a' | 'b'; on?: boolean }
declare function emit(e: 'done', id: number): void
export default { props: { size: { default: 1 }, kind: String }, emits: { other: () => true } }
export const send = () => emit('done', props.size)
export const kind: 'a' | 'b' | undefined = props.kind
</script>
<template><button @click="send">{{ size.toFixed() }}</button></template>
`,
  'Options.vue': `<script setup="props, { emit }" lang="ts">
interface Item { id: number }
declare const props: { items: Item[]; kind?: 'a' | 'b'; pick: (item: Item) => void; any: Item | string }
declare function emit(e: 'done', id: number): void
export const send = () => emit('done', props.items[0].id)
export default { computed: { count(): number { return this.items.length } }, mounted() { this.send() } }
</script>
<template><button @click="send">{{ count.toFixed() }} {{ kind?.length }}</button></template>
`,
}

test('migrated TypeScript type-checks, with no types of the macros', () => {
  const { root } = new Project(files)
  const run = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' })
  const packageJson = require.resolve('sfcloom/package.json')
  const bin = packageJson.replace('package.json', require(packageJson).bin.sfcloom)
  expect(run(bin, 'migrate', '--write', '.')).toMatchObject({ status: 0 })
  expect(run(require.resolve('vue-tsc/bin/vue-tsc.js'))).toMatchObject({ stdout: '', status: 0 })
})
