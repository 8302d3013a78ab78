// In production ts-loader checks a template with its script. vue-loader is the judge of what is an error there.
const { attempt, describeOn, Page, Project, render, versions } = require('../harness')
const { load } = require('../harness/versions')

const compilerOptions = {
  strict: true,
  noUnusedParameters: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  skipLibCheck: true,
  types: [],
}
const SCRIPT = `<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import Kid from './Kid.vue'
import { type Shape, type User, useAll, vMark } from './kit'
const props = defineProps<{ kind?: 'a' | 'b'; rows?: User[] }>()
const user = reactive<User>({ name: 'Ann', tags: [] })
const maybe = ref<User | null>(user), users = ref([user]), count = ref(0), total = computed(() => 1)
const shape = ref<Shape>({ kind: 'dot', size: 1 }), either = ref<string | number>('s')
const { found, outline, result, thing, list } = useAll()
const labels = { a: 'A', b: 'B' }
let loose = 0
function greet(who: User) { return who.name }
</script>`
const FILES = {
  'tsconfig.json': JSON.stringify({ compilerOptions, files: ['shim.d.ts'] }),
  'shim.d.ts': "declare module '*.vue'",
  'Kid.vue': '<template><i><slot :row="{ tags: [] }" name="default" kind="a" /></i></template>',
  'kit.ts': `import { ref } from 'vue'
export interface User { name: string; tags: string[]; home?: { city: string; shape?: Shape } }
export type Shape = { kind: 'dot'; size: number } | { kind: 'box'; width: number }
export const vMark = { mounted(_: HTMLElement) {} }
export const useAll = () => ({
  found: ref<User | undefined>({ name: 'Bo', tags: ['t'] }),
  outline: ref<Shape>({ kind: 'box', width: 2 }),
  result: ref<{ ok: true; data: string } | { ok: false; error: string }>({ ok: true, data: 'd' }),
  thing: ref<unknown>(new Error('e')),
  list: ref<User[]>(),
})`,
}

const WRONG = [
  '{{ user.nmae }}',
  '{{ users[0].nmae }}',
  '{{ users[count].nmae }}',
  '{{ found?.nmae }}',
  '{{ maybe.name }}',
  '{{ greet(count) }}',
  '{{ greet() }}',
  '{{ count() }}',
  '{{ users.map((each) => each.nmae) }}',
  '{{ shape.width }}',
  '<p :title="user.nmae" />',
  '<p :class="{ on: user.nmae }" :style="{ top: count }" />',
  '<p v-if="user.nmae" />',
  '<p v-show="user.nmae" />',
  '<p v-mark="user.nmae" />',
  '<p v-if="count === \'one\'" />',
  '<p v-if="maybe">{{ maybe.nmae }}</p>',
  '<p v-if="found">{{ found?.nmae }}</p>',
  '<Kid v-if="maybe">{{ maybe?.nmae }}</Kid>',
  '<Kid v-if="user.tags.length">{{ user.nmae }}</Kid>',
  '<p v-for="each in users">{{ each.nmae }}</p>',
  '<p v-for="(_, index) in users">{{ index.length }}</p>',
  '<p @click="greet(1)" />',
  '<p @click="count = \'one\'" />',
  '<p @click="total++" />',
  '<p @click="(event) => greet(event, 2)" />',
  '<input v-model="user.nmae" />',
  '<input v-model="total" />',
  '<Kid v-slot="{ row }">{{ row }} {{ user.nmae }}</Kid>',
  '<Kid v-bind="user.nmae" />',
  '<slot :a="user.nmae" />',
]
const RIGHT = [
  '<Kid v-slot="{ row, kind }">{{ row.tags.map((tag) => tag.x) }} {{ labels[kind] }}</Kid>',
  '<Kid v-slot="{\n row,\n kind = \'a\',\n }" />',
  '<Kid><template v-for="n in 2" #[`s${n}`]="all">{{ all }}</template><template v-if="count" #b /></Kid>',
  '<Kid v-bind="user" v-on="{ a: (x) => x }" :format="(x) => x" :more="{ f(x) { return x } }" />',
  '<Kid v-model="count" v-model:a.trim="user.name" v-model:b="found" v-model:c="loose" />',
  '<p v-bind="user" :[user.name]="1" @[user.name]="greet" /><p v-bind="maybe" />',
  '<p @click="greet" @keyup.enter.stop="(event) => event.target" @blur="count++" @focus="loose = 2" />',
  '<p @click="count = 0; if (found) found.name = \'x\'\n found && greet(found)" @blur="function (a) { return (b) => a + b }" />',
  '<p v-if="found" @click="greet(found); found = undefined">{{ found.name }} {{ found.tags[count] }}</p>',
  '<p v-if="!found" /><p v-else :title="found.name" />',
  "{{ found && found.name }} {{ found ? greet(found) : '' }} {{ found?.home && found.home.city }}",
  '<p v-if="found?.home">{{ found?.home.city }} {{ found.home.city }}</p>',
  '<p v-if="found?.home?.shape?.kind === \'dot\'">{{ found?.home?.shape.size }}</p>',
  '<Kid v-if="maybe">{{ maybe.name }}<p v-for="tag in maybe.tags" @click="greet(maybe), (maybe = null)">{{ tag }}</p></Kid>',
  '<Kid v-if="user.home">{{ user.home.city }}</Kid>',
  '<Kid v-if="users[count].home">{{ users[count].home.city }}</Kid>',
  '<p v-for="each in users"><Kid v-if="each.home">{{ each.home.city }}</Kid></p>',
  '<Kid v-if="shape.kind === \'dot\'">{{ shape.size }}</Kid><Kid v-else>{{ shape.width }}</Kid>',
  '<p v-if="outline.kind === \'dot\'">{{ outline.size }}</p><p v-else>{{ outline.width }}</p>',
  '<p v-if="result.ok">{{ result.data }}</p><p v-else>{{ result.error }}</p>',
  '<Kid v-if="typeof either === \'string\'">{{ either.length }}</Kid>',
  '<p v-if="Array.isArray(thing)">{{ thing.length }}</p>',
  '<p v-for="each in list" :key="each">{{ each.name }}</p><p v-for="row in rows">{{ row.name }}</p>',
  '<p v-for="(text, key, index) in labels" :key="key">{{ labels[key] }} {{ text.length + index }}</p>',
  '<p v-for="({ name }, unused) of users" v-memo="[name]" :key="name" /><p v-for="c in \'ab\'">{{ c.length }}</p>',
  '<p v-for="[key, n] in new Map([[\'a\', 1]])">{{ key.length + n }}</p>',
  "{{ kind && labels[kind] }} {{ props.rows?.map((row) => row.name) }} {{ labels?.[props.kind ?? 'a'] }}",
  '<p v-once v-mark:a.b="1">{{ count }}</p><p v-memo="[count]" v-html="user.name" ref="thing" />',
  '<input v-model.number="count" /><select v-model="loose" /><input v-model="user.name" :type="user.name" />',
  '<component :is="count ? Kid : \'p\'" /><KeepAlive><Kid /></KeepAlive><Transition><p v-show="count" /></Transition>',
  '<Teleport to="body" disabled><slot :name="user.name" v-bind="user">{{ $attrs.id }}</slot></Teleport>',
]
const GENERIC = `<script setup lang="ts" generic="T extends { id: number; note?: string }, L extends T[]">
import { shallowRef } from 'vue'
import Kid from './Kid.vue'
const all: T[] = [], some = [] as unknown as L, one = shallowRef<T>()
</script>
<template>
  <p v-for="each in all" :key="each.id" /><p v-for="each in some">{{ each.id }}</p>
  <Kid v-if="one && one.note">{{ one.id }} {{ one.note.length }}</Kid>
</template>`

const componentOf = (templates) => `<template>\n${templates.join('\n')}\n</template>\n${SCRIPT}`
const configWith = (options, more) => ({
  mode: 'production',
  typescript: false,
  rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { appendTsSuffixTo: [/\.vue$/], ...options } }],
  ...more,
})

;(versions.isDefault ? describeOn('webpack') : describe.skip)('a template under ts-loader', () => {
  test('has each error that vue-loader finds in an expression, on its line', async () => {
    const project = new Project({ ...FILES, 'App.vue': componentOf(WRONG) })
    const withPeer = (config) => {
      config.module.rules[0].loader = 'vue-loader'
      config.plugins[0] = new (load('vue-loader').VueLoaderPlugin)()
    }
    const ours = await attempt('webpack', project, configWith())
    const theirs = await attempt('webpack', project, configWith({}, { webpack: withPeer }))
    const codesOf = (errors) => [...new Set(errors.map((text) => /TS\d+/.exec(text)[0]))].sort()
    const lines = ours.errors.map((text) => Number(/^App\.vue:(\d+):/.exec(text)?.[1]))
    expect(lines.sort((a, b) => a - b).map((line) => WRONG[line - 2])).toEqual(WRONG)
    expect(ours.errors).toContainEqual(expect.stringMatching(/^App\.vue:2:9: TS2339: Property 'nmae'/))
    // The peer also reports Vue's parameters, which are unused or have no type.
    const isOfParameter = (text) => /TS(6133|7006|7031)/.test(text)
    expect(codesOf(ours.errors)).toEqual(codesOf(theirs.errors.filter((text) => !isOfParameter(text))))
  }, 120_000)

  test('has no error where it is right, and renders as it does unchecked', async () => {
    const project = new Project({
      ...FILES,
      'App.vue': componentOf(RIGHT),
      'Generic.vue': GENERIC,
      'main.js': "export { default } from './App.vue'\nexport { default as Generic } from './Generic.vue'",
    })
    const checked = await attempt('webpack', project, configWith())
    expect(checked.errors).toEqual([])
    const unchecked = await attempt('webpack', project, { mode: 'production' })
    const htmlOf = (built) => {
      const page = new Page(built)
      page.Vue.createApp(page.component).mount('#app')
      page.document.querySelectorAll('p').forEach((each) => each.click())
      return page.html()
    }
    expect(htmlOf(checked)).toContain('Bo t')
    expect(htmlOf(checked)).toBe(htmlOf(unchecked))
    expect((await render('webpack', project, configWith())).html).toContain('Bo t')
  }, 120_000)
})
