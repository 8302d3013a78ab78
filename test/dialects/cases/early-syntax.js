// Components in syntax that Vue has since dropped. Mount App.vue, then click its first button.
// `html` is what `release` of Vue rendered before and after the click, without comments and scope attributes.

const parent = (tag) => `<script>
import Kid from './Kid.vue'
export default { components: { Kid }, data: () => ({ got: 0 }) }
</script>
<template>${tag}{{ got }}</template>`

module.exports = {
  'exports reach the template': {
    release: '3.0.2',
    files: {
      'App.vue': `<script setup>
import { ref } from 'vue'
export { default as Leaf } from './Leaf.vue'
export * from './words.js'
const count = ref(1)
export { count }
export function up() { count.value++ }
</script>
<template><button @click="up">{{ count }} {{ hello }}</button><Leaf /></template>`,
      'Leaf.vue': '<template><i>leaf</i></template>',
      'words.js': "export const hello = 'hi'",
    },
    html: ['<button>1 hi</button><i>leaf</i>', '<button>2 hi</button><i>leaf</i>'],
  },
  'setup arguments and default export': {
    release: '3.0.2',
    files: {
      'App.vue': parent('<Kid :step="3" @done="got = $event" />'),
      'Kid.vue': `<script setup="props, { emit }">
export default { props: { step: Number }, emits: ['done'], computed: { twice() { return this.step * 2 } } }
export const send = () => emit('done', props.step)
</script>
<template><button @click="send">{{ twice }}</button></template>`,
    },
    html: ['<button>6</button>0', '<button>6</button>3'],
  },
  'props and emits declared as types': {
    release: '3.0.2',
    files: {
      'App.vue': parent('<Kid label="go" @done="got = $event" />'),
      'Kid.vue': `<script setup="props, { emit }" lang="ts">
declare const props: { label: string }
declare function emit(e: 'done', size: number): void
export const send = () => emit('done', props.label.length)
</script>
<template><button @click="send">{{ label }}</button></template>`,
    },
    html: ['<button>go</button>0', '<button>go</button>2'],
  },
  'style vars': {
    release: '3.0.2',
    files: {
      'App.vue': `<script>export default { data: () => ({ color: 'red' }) }</script>
<template><button @click="color = 'blue'"></button><p></p></template>
<style vars="{ color }">p { color: var(--color) }</style>`,
    },
    html: [
      '<button style="--color: red;"></button><p style="--color: red;"></p>',
      '<button style="--color: blue;"></button><p style="--color: blue;"></p>',
    ],
  },
  'ref labels': {
    release: '3.0.11',
    files: {
      'App.vue': `<script setup>
import { computed, reactive, watch } from 'vue'
ref: n = 1, seen = 'no'
ref: twice = computed(() => n * 2)
const point = reactive({ x: 5 })
ref: ({ x } = point)
watch($n, () => (seen = 'yes'))
function up() { n++ }
</script>
<template><button @click="up">{{ n }} {{ twice }} {{ x }} {{ seen }}</button></template>`,
    },
    html: ['<button>1 2 5 no</button>', '<button>2 4 5 yes</button>'],
  },
  'defineEmit and useContext': {
    release: '3.0.11',
    files: {
      'App.vue': parent('<Kid title="t" @done="got = $event">s</Kid>'),
      'Kid.vue': `<script setup>
import { defineEmit, useContext } from 'vue'
const emit = defineEmit(['done'])
const { attrs, slots } = useContext()
</script>
<template inherit-attrs="false"><button @click="emit('done', 1)">{{ attrs.title }} {{ !!slots.default }}</button></template>`,
    },
    html: ['<button>t true</button>0', '<button>t true</button>1'],
  },
  'directive without the v prefix': {
    release: '3.0.11',
    files: {
      'App.vue': `<script setup>import { directive as markSeen } from './mark.js'</script><template><button v-mark-seen></button></template>`,
      'mark.js': "export const directive = { mounted: (el) => el.setAttribute('seen', '') }",
    },
    html: ['<button seen=""></button>', '<button seen=""></button>'],
  },
}
