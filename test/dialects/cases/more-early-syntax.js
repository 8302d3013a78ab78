// As early-syntax.js: mount App.vue, then click its first button. `html` is what `release` of Vue rendered.
// A case with no release mixes dialects, or has a meaning that the releases miscompiled.

const parent = (tag) => `<script>
import Kid from './Kid.vue'
export default { components: { Kid }, data: () => ({ got: 0 }) }
</script>
<template>${tag}{{ got }}</template>`

const app = (source, more) => ({ 'App.vue': source, ...more })
const child = (tag, source, more) => ({ 'App.vue': parent(tag), 'Kid.vue': source, ...more })
const button = (before, after = before) => [`<button>${before}</button>`, `<button>${after}</button>`]
const leaf = { 'Leaf.vue': '<template><i>leaf</i></template>' }
const mark = { 'mark.js': "export default { mounted: (el) => el.setAttribute('seen', '') }" }
const asksKid = '<button @click="got = $refs.kid.read()"></button><Kid ref="kid" />'

module.exports = {
  'a private variable does not hide a prop': {
    release: '3.0.2',
    files: child(
      '<Kid label="prop" />',
      `<script setup="props">
export default { props: ['label'] }
const label = 'private'
export const both = Object.entries({ label }) + props.label
</script>
<template><button>{{ label }} {{ both }}</button></template>`,
    ),
    html: ['<button>prop label,privateprop</button>0', '<button>prop label,privateprop</button>0'],
  },
  'renamed exports and re-exports': {
    files: app(
      `<script setup>
import { ref } from 'vue'
export { hello as greeting } from './words.js'
export * as words from './words.js'
const a = ref(1), b = 'private'
export { a as b, b as c }
</script>
<template><button @click="b++">{{ b }} {{ c }} {{ greeting }} {{ words.hello }}</button></template>`,
      { 'words.js': "export const hello = 'hi'" },
    ),
    html: button('1 private hi hi', '2 private hi hi'),
  },
  'a name that is both imported and re-exported': {
    files: app(
      `<script setup>
import { hello, bye } from './words.js'
export { hello, hello as bye } from './words.js'
export const both = hello + bye
</script>
<template><button>{{ hello }} {{ bye }} {{ both }}</button></template>`,
      { 'words.js': "export const hello = 'hi', bye = '!'" },
    ),
    html: button('hi hi hi!'),
  },
  'an export named like a global that the script uses': {
    files: app(`<script setup>
const own = typeof open
export { own as open }
</script>
<template><button>{{ open }}</button></template>`),
    html: button('function'),
    server: '<button>undefined</button>',
  },
  "a parent's ref sees the exports": {
    release: '3.0.2',
    files: child(asksKid, `<script setup>export const read = () => 7</script><template><i /></template>`),
    html: ['<button></button><i></i>0', '<button></button><i></i>7'],
  },
  "a parent's ref sees what is exported after an await": {
    files: child(
      asksKid,
      `<script setup>
const n = await Promise.resolve(7)
export const read = () => n
</script>
<template><i>{{ read() }}</i></template>`,
    ),
    html: ['<button></button><i>7</i>0', '<button></button><i>7</i>7'],
  },
  'options read and write the exports': {
    files: app(
      `<script setup>
import { ref } from 'vue'
export const n = ref(1)
export const text = \`a
b\`.length
// The options.
export default {
  data: () => ({ seen: 0 }),
  watch: { n(now) { this.seen = now } },
  methods: { up() { this.n++ } } // last
}
import { hello } from './words.js'
export { hello }
</script>
<template><button @click="up">{{ n }} {{ seen }} {{ text }} {{ hello }}</button></template>`,
      { 'words.js': "export const hello = 'hi'" },
    ),
    html: button('1 0 3 hi', '2 2 3 hi'),
  },
  'components made in setup, imported and spread, beside options': {
    files: app(
      `<script setup>
import { h } from 'vue'
import Own from './Leaf.vue'
export { default as MyLeaf } from './Leaf.vue'
export * from './all.js'
export const Bold = (_, { slots }) => h('b', slots.default())
export default { components: { Own }, created() {} }
</script>
<template><button><Bold>b</Bold><my-leaf /><Star /><Own /></button></template>`,
      { ...leaf, 'all.js': "export { default as Star } from './Leaf.vue'" },
    ),
    html: button('<b>b</b><i>leaf</i><i>leaf</i><i>leaf</i>'),
  },
  'parameters are there before the default export': {
    release: '3.0.2',
    files: child(
      '<Kid :n="2" id="x">s</Kid>',
      `<script setup="p, { attrs, slots: given }">
export const early = twice() + attrs.id + !!given.default
// Its props.
export default {
  // in
  props: { n: Number }, // beside
  inheritAttrs: false,
}
function twice() { return p.n * 2 }
</script>
<template><button>{{ early }}</button></template>`,
    ),
    html: ['<button>4xtrue</button>0', '<button>4xtrue</button>0'],
  },
  'a pattern for the props, and the whole context': {
    release: '3.0.2',
    files: child(
      '<Kid :n="2" @done="got = $event" />',
      `<script setup="{ n }, context">
export default { props: ['n'], emits: ['done'] }
export const send = () => context.emit('done', n)
</script>
<template><button @click="send">{{ n }}</button></template>`,
    ),
    html: ['<button>2</button>0', '<button>2</button>2'],
  },
  'the whole context, with no options that need this': {
    release: '3.0.2',
    files: child(
      '<Kid @done="got = $event" />',
      `<script setup="_, context">
export default { emits: ['done'] }
export const send = () => context.emit('done', 3)
</script>
<template><button @click="send"></button></template>`,
    ),
    html: ['<button></button>0', '<button></button>3'],
  },
  'declared types beside options': {
    release: '3.0.2',
    files: child(
      '<Kid :list="[1, 2]" on @b="got = $event" />',
      `<script setup="props, { emit }" lang="ts">
interface Item { id: number }
export const send = () => emit('b', props.list.length)
declare const props: { list: Item[]; on?: boolean }
declare function emit(e: 'a'): void
declare function emit(e: 'b' | 'c', size: number): void
export default { computed: { state() { return this.on } } }
</script>
<template><button @click="send">{{ state }}</button></template>`,
    ),
    html: ['<button>true</button>0', '<button>true</button>2'],
  },
  'declared types are merged with the options for the same': {
    files: child(
      '<Kid on extra="x" @done="got = $event" />',
      `<script setup="props, { emit }" lang="ts">
declare const props: { size?: number; on?: boolean; label?: string }
declare function emit(e: 'done', size: number): void
export default { props: { size: { default: 5 }, on: { default: false }, extra: String }, emits: ['other'] }
export const send = () => emit('done', props.size)
</script>
<template><button @click="send">{{ size }} {{ on }} {{ extra }}{{ label }}</button></template>`,
    ),
    html: ['<button>5 true x</button>0', '<button>5 true x</button>5'],
  },
  'options that only repeat the declared types': {
    files: child(
      '<Kid on @done="got = $event" />',
      `<script setup="props, { emit }" lang="ts">
declare const props: { on: boolean }
declare function emit(e: 'done', size: number): void
export default { props: ['on'], emits: ['done'] }
export const send = () => emit('done', 1)
</script>
<template><button @click="send">{{ on }}</button></template>`,
    ),
    html: ['<button>true</button>0', '<button>true</button>1'],
  },
  'options in the plain script': {
    release: '3.0.2',
    files: app(`<script>
const step = 5
export default { methods: { up() { this.n += step } } }
</script>
<script setup>
import { ref } from 'vue'
export const n = ref(step)
</script>
<template><button @click="up">{{ n }}</button></template>`),
    html: button(5, 10),
  },
  'options from another file': {
    files: app(
      `<script setup>
import options from './options.js'
export const n = await 2
export default options
</script>
<template><button>{{ twice }}</button></template>`,
      { 'options.js': 'export default { computed: { twice() { return this.n * 2 } } }' },
    ),
    html: button(4),
  },
  'a template in another file': {
    files: child(
      '<Kid label="prop" />',
      `<script setup>
export { default as Leaf } from './Leaf.vue'
export default { props: ['label'] }
const label = 'private'
</script>
<template src="./kid.html"></template>`,
      { ...leaf, 'kid.html': '<button>{{ label }}<Leaf /></button>' },
    ),
    html: ['<button>prop<i>leaf</i></button>0', '<button>prop<i>leaf</i></button>0'],
  },
  'Pug roots, and a component with a lower-case name': {
    files: app(
      `<script setup>
export { default as leaf } from './Leaf.vue'
export const label = 'a'
export default { data: () => ({ top: 1 }) }
</script>
<template lang="pug">
button.a(@click="top++", :style="{ top: top + 'px' }"): leaf
label.
  p text
#b {{ label }}
</template>
<style vars="{ top }"></style>`,
      leaf,
    ),
    html: [1, 2].map(
      (n) =>
        `<button class="a" style="top: ${n}px; --top: ${n};"><i>leaf</i></button><label style="--top: ${n};">p text</label><div id="b" style="--top: ${n};">a</div>`,
    ),
  },
  'style vars join the style of each branch': {
    files: app(`<script>export default { data: () => ({ size: 1, style: { top: 0 } }) }</script>
<template>
  <button v-if="size < 2" :style="style" @click="size++"></button>
  <template v-else-if="size"><p style="left: 0px"></p><i :style='{ top: "1px" }' /></template>
</template>
<style vars='{ "my-width": size + "px" }'></style>`),
    html: [
      '<button style="top: 0px; --my-width: 1px;"></button>',
      '<p style="left: 0px; --my-width: 2px;"></p><i style="top: 1px; --my-width: 2px;"></i>',
    ],
  },
  'style vars from a spread': {
    release: '3.0.2',
    files: app(`<script>export default { data: () => ({ theme: { a: 1 } }) }</script>
<template><button @click="theme.a++"></button></template>
<style vars="{ ...theme, b: 5 }">p { top: var(--a) }</style>`),
    html: ['<button style="--a: 1; --b: 5;"></button>', '<button style="--a: 2; --b: 5;"></button>'],
  },
  'labels with patterns, defaults and rest': {
    files: app(`<script setup>
import { ref } from 'vue'
ref: ({ x, y: { z = 3 }, ...rest } = { x: ref(1), y: {}, w: 4 })
ref: [a, , b = 6] = [5]
ref: unset
function up() { x++; z++; a++; unset = rest.w }
</script>
<template><button @click="up">{{ x }} {{ z }} {{ a }} {{ b }} {{ unset }}</button></template>`),
    html: button('1 3 5 6 ', '2 4 6 6 4'),
  },
  'the raw ref of a label': {
    files: app(`<script setup>
ref: n = 1, [a, b = a + 1] = [n], after = b * 2
const box = { $n, n }
const add = (n) => ($n.value += n)
ref: for (const i of [1]) continue ref
</script>
<template><button @click="add(box.$n.value)">{{ n }} {{ box.n }} {{ after }}</button></template>`),
    html: button('1 1 4', '2 1 4'),
  },
  'useContext as a whole': {
    release: '3.0.11',
    files: child(
      asksKid.replace('<Kid', '<Kid id="k"'),
      `<script setup>
import { useContext as context } from 'vue'
const all = context()
const { id } = context().attrs
all.expose({ read: () => all.attrs.id + id })
</script>
<template><i /></template>`,
    ),
    html: ['<button></button><i id="k"></i>0', '<button></button><i id="k"></i>kk'],
  },
  'emit and expose from useContext': {
    release: '3.0.11',
    files: child(
      `<Kid ref="kid" @done="got = $refs.kid.secret" />`,
      `<script setup>
import { defineEmit, useContext } from 'vue'
const { emit: send, expose } = useContext()
defineEmit(['done'])
expose({ secret: 9 })
</script>
<template><button @click="send('done')"></button></template>`,
    ),
    html: ['<button></button>0', '<button></button>9'],
  },
  'inherit-attrs without script setup': {
    files: child(
      '<Kid id="x" />',
      '<template inherit-attrs="false"><button>{{ $attrs.id }}</button></template>',
    ),
    html: ['<button>x</button>0', '<button>x</button>0'],
  },
  'a directive that is an object literal, and has other uses': {
    release: '3.0.11',
    files: app(`<script setup>
const markSeen = { mounted: (el) => el.setAttribute('seen', '') }
const hooks = Object.keys(markSeen).join()
</script>
<template><button v-mark-seen>{{ hooks }}</button></template>`),
    html: ['<button seen="">mounted</button>', '<button seen="">mounted</button>'],
  },
  'a directive without the v prefix, in a template in another file': {
    files: app(
      `<script setup>import mark from './mark.js'; ref: n = 1</script><template src="./app.html"></template>`,
      {
        ...mark,
        'app.html': '<button v-mark></button>',
      },
    ),
    html: ['<button seen=""></button>', '<button seen=""></button>'],
  },
  'every dialect in one file': {
    files: child(
      '<Kid id="x" :step="2" @done="got = $event" />',
      `<script setup="props" lang="ts">
import { useContext } from 'vue'
export { default as mark } from './mark.js'
declare const props: { step: number }
const emit = defineEmit<(e: 'done', n: number) => void>()
export const { attrs } = useContext()
ref: n = 1
export let twice = $computed(() => $$(n).value * 2)
export const up = () => emit('done', (n += props.step))
export { n }
</script>
<template inherit-attrs="false"><button v-mark @click="up">{{ attrs.id }} {{ twice }}</button></template>
<style vars="{ n }"></style>`,
      mark,
    ),
    html: ['<button style="--n: 1;" seen="">x 2</button>0', '<button style="--n: 3;" seen="">x 6</button>3'],
  },
  'every dialect in one file, with options and Pug': {
    files: child(
      '<Kid id="x" :step="2" @done="got = $event" />',
      `<script setup>
import { defineEmit, defineProps, h, useContext } from 'vue'
import mark from './mark.js'
const props = defineProps(['step'])
const emit = defineEmit(['done'])
export const { attrs } = useContext()
ref: n = 1
export const up = () => emit('done', (n += props.step))
export const Bold = (_, { slots }) => h('b', slots.default())
export { n }
export default { computed: { twice() { return this.n * 2 } } }
</script>
<template lang="pug" inherit-attrs="false">
//- a comment
button(
  v-mark
  @click="up()"
)
  Bold {{ attrs.id }} {{ twice }}
</template>
<style vars="{ n }"></style>`,
      mark,
    ),
    html: [
      '<button style="--n: 1;" seen=""><b>x 2</b></button>0',
      '<button style="--n: 3;" seen=""><b>x 6</b></button>3',
    ],
  },
}
