const { counter, family } = require('./components')
const { inDevServer } = require('./dev-server')

const TEMPLATE = '<template><button @click="n++">kid {{ n }}</button></template>'

describe.each([false, 'eval-source-map'])('with devtool %s', (devtool) => {
  const story = inDevServer({
    devtool,
    options: { reactivityTransform: true, legacySyntax: true },
    rules: [{ resourceQuery: /blockType=label/, loader: require.resolve('./label-loader.js') }],
  })

  const kinds = {
    'the Options API': '<script>export default { data: () => ({ n: 0 }) }</script>',
    'options in a variable': '<script>const kid = { data: () => ({ n: 0 }) }\nexport default kid</script>',
    defineComponent: `<script lang="ts">import { defineComponent, ref } from 'vue'
      export default defineComponent({ setup: () => ({ n: ref<number>( 0 ) }) })</script>`,
    'a class': '<script>export default class { static __vccOpts = { data: () => ({ n: 0 }) } }</script>',
    'a module that awaits': `<script>const n = await 0
      export default { data: () => ({ n }) }</script>`,
    $ref: '<script setup>let n = $ref( 0 )</script>',
    'a ref: label': '<script setup>ref: n = 0</script>',
    'exports in <script setup>':
      "<script setup>import { ref } from 'vue'\nexport const n = ref( 0 )</script>",
  }
  for (const [kind, script] of Object.entries(kinds)) {
    story(
      `a component written with ${kind} updates`,
      { ...family(), 'Kid.vue': TEMPLATE + script },
      async (app) => {
        await app.page.waitForSelector('button')
        await app.click()
        await app.replace('Kid.vue', 'kid {{', '\nchild {{')
        await app.click()
        expect(await app.text()).toBe('app 2  child 2')
        await app.replace('Kid.vue', ' 0', ' 5')
        expect(await app.text()).toBe('app 2  child 5')
      },
    )
  }

  story(
    'a render function in the script stays with its own variables',
    {
      ...family(),
      'Kid.vue': `<script>import { h, ref } from 'vue'
        const n = ref(0)
        export default { methods: { up: () => n.value++ }, render() { return h('button', { onClick: this.up }, n.value) } }
        </script><style>button { order: 1 }</style>`,
    },
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'order: 1', 'order: 2')
      await app.click()
      expect(await app.text()).toBe('app 2 2')
    },
  )

  story(
    'a functional component reloads',
    {
      ...family(),
      'Kid.vue': "<script>export default (props, { attrs }) => 'one' + Object.keys(attrs)</script>",
    },
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'one', 'two')
      expect(await app.text()).toBe('app 1 two')
    },
  )

  story(
    'a component gains a script, and loses it',
    { ...family(), 'Kid.vue': '<template>a</template>' },
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', '>a<', '>b<')
      expect(await app.text()).toBe('app 1 b')
      await app.save({ 'Kid.vue': counter({ name: 'kid' }) })
      expect(await app.text()).toBe('app 1 kid 0')
      await app.save({ 'Kid.vue': '<template>c</template>' })
      expect(await app.text()).toBe('app 1 c')
    },
  )

  story(
    'a template starts to use an import, and stops',
    {
      ...family({ attrs: ' lang="ts"', script: "import Leaf from './Leaf.vue'" }),
      'Leaf.vue': '<template>leaf</template>',
    },
    async (app) => {
      await app.replace('Kid.vue', '</button>', '</button> <Leaf />')
      expect(await app.text()).toBe('app 0 kid 0 leaf')
      await app.replace('Kid.vue', ' <Leaf />', '')
      expect(await app.text()).toBe('app 0 kid 0')
      await app.save({
        'Leaf.vue': '<template>twig</template>',
        ...app.edited('Kid.vue', '</button>', '</button> <Leaf />'),
      })
      expect(await app.text()).toBe('app 0 kid 0 twig')
    },
  )

  story(
    'a module that hands on a component can choose another',
    {
      ...family({ script: "import Chosen from './chosen.js'", template: ' <Chosen />' }),
      'chosen.js': "export { default } from './A.vue'",
      'A.vue': '<template>a</template>',
      'B.vue': '<template>b</template>',
    },
    async (app) => {
      await app.replace('chosen.js', 'A.vue', 'B.vue')
      expect(await app.text()).toBe('app 0 kid 0 b')
    },
  )

  story(
    'a component that was edited while hidden comes back new',
    {
      'App.vue': counter({
        script: "import Kid from './Kid.vue'",
        template: ' <Kid v-if="n % 2" word="hi" />',
      }),
      'Kid.vue': "<template><i>{{ word }}</i></template><script setup>const word = 'first'</script>",
    },
    async (app) => {
      await app.replace('Kid.vue', 'first', 'second')
      await app.replace('App.vue', 'ref(0)', 'ref(1)')
      expect(await app.text()).toBe('count 1 second')
      await app.click()
      await app.replace('Kid.vue', "const word = 'second'", "defineProps(['word'])")
      await app.click()
      expect(await app.text()).toBe('count 3 hi')
    },
  )

  story(
    'a lazy component loads, and updates, after its parent was edited',
    {
      'App.vue': counter({
        script: `import { defineAsyncComponent } from 'vue'
          const Kid = defineAsyncComponent(() => import('./Kid.vue'))`,
        template: ' <Kid v-if="n" />',
      }),
      'Kid.vue': counter({ name: 'kid' }),
    },
    async (app) => {
      await app.replace('App.vue', 'count {{', 'app {{')
      await app.click()
      await app.page.click('.kid button')
      await app.replace('Kid.vue', 'kid {{', 'lazy {{')
      expect(await app.text()).toBe('app 1 lazy 1')
    },
  )

  story(
    'src files update as their blocks would',
    {
      ...family(),
      'Kid.vue':
        '<template src="./kid.html"></template><script src="./kid.js"></script><style scoped src="./kid.css"></style>',
      'kid.html': '<button class="kid" @click="n++">kid {{ n }}</button>',
      'kid.js': 'export default { data: () => ({ n: 0 }) }',
      'kid.css': 'button { order: 1 }',
    },
    async (app) => {
      await app.click()
      await app.replace('kid.html', 'kid {{', 'child {{')
      await app.replace('kid.css', 'order: 1', 'order: 2')
      await app.replace('Kid.vue', '<script', '\n<script')
      await app.expectStyle('.kid', 'order', '2')
      expect(await app.text()).toBe('app 1 child 1')
      await app.replace('kid.js', 'n: 0', 'n: 5')
      expect(await app.text()).toBe('app 1 child 5')
    },
  )

  story(
    'a type file reloads the components whose props it changes, and no other edit near it does',
    {
      ...family(),
      'Kid.vue': `<template src="./kid.html"></template><script setup lang="ts">
        import type { Props } from './props'
        defineProps<Props>()
        let n = $ref(0)</script>`,
      'kid.html': '<button @click="n++">kid {{ n }} {{ Object.keys($props).join() }}</button>',
      'props.ts': "import type { Base } from './base'\nexport interface Props extends Base {}",
      'base.ts': 'export interface Base { a?: string }',
    },
    async (app) => {
      await app.click()
      await app.replace('base.ts', 'export', 'export type Other = 1\nexport')
      await app.replace('kid.html', 'kid {{', 'child {{')
      expect(await app.text()).toBe('app 1 child 1 a')
      await app.replace('base.ts', 'a?: string', 'a?: string; b?: number')
      expect(await app.text()).toBe('app 1 child 0 a,b')
    },
  )

  story(
    'a value or a global behind a type reloads the components whose props it changes',
    {
      ...family(),
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es2020"], "types": [] } }',
      'Kid.vue': `<template src="./kid.html"></template><script setup lang="ts">
        import type { values } from './values'
        defineProps<Partial<typeof values & Shared>>()
        let n = $ref(0)</script>`,
      'kid.html': '<button @click="n++">kid {{ n }} {{ Object.keys($props).sort().join() }}</button>',
      'values.ts': 'export const values = { a: 1 }',
      'shared.d.ts': 'interface Shared {}',
      'later.ts': 'export {}',
    },
    async (app) => {
      await app.click()
      await app.replace('values.ts', 'a: 1', 'a: 2')
      await app.replace('kid.html', 'kid {{', 'child {{')
      expect(await app.text()).toBe('app 1 child 1 a')
      await app.replace('values.ts', 'a: 2', 'a: 2, b: 3')
      expect(await app.text()).toBe('app 1 child 0 a,b')
      await app.replace('later.ts', '{}', '{}\ndeclare global { interface Shared { c: 1 } }')
      expect(await app.text()).toBe('app 1 child 0 a,b,c')
    },
  )

  story(
    'a Pug template and what it includes keep state',
    {
      ...family(),
      'Kid.vue': `<template lang="pug">\ndiv\n  button(@click="n++") kid {{ n }}\n  include note.pug\n</template>
        <script setup>let n = $ref(0)</script>`,
      'note.pug': 'i one',
    },
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'kid {{', 'child {{')
      await app.replace('note.pug', 'one', 'two')
      expect(await app.text()).toBe('app 1 child 1two')
    },
  )

  story(
    'a custom block reloads its component when it changes, and only then',
    family({ template: ' {{ $options.label }}', rest: '<label>one</label><docs>Unused.</docs>' }),
    async (app) => {
      await app.click()
      await app.replace('Kid.vue', 'kid {{', 'child {{')
      await app.replace('Kid.vue', 'Unused.', 'Still unused.')
      expect(await app.text()).toBe('app 1 child 1 one')
      await app.replace('Kid.vue', '>one<', '>two<')
      expect(await app.text()).toBe('app 1 child 0 two')
      await app.replace('Kid.vue', '<label>two</label>', '')
      expect(await app.text()).toBe('app 1 child 0 ')
    },
  )

  story(
    'thirty edits in a row all arrive',
    family({ rest: '<style scoped>button { order: 0 }</style>' }),
    async (app) => {
      for (let round = 1; round <= 10; round++) {
        await app.replace('Kid.vue', `ref(${(round - 1) * 10})`, `ref(${round * 10})`)
        await app.click()
        await app.replace('Kid.vue', `order: ${round - 1}`, `order: ${round}`)
        await app.replace('Kid.vue', '</button>', '.</button>')
        expect(await app.text()).toBe(`app ${round} kid ${round * 10 + 1}${'.'.repeat(round)}`)
      }
      await app.expectStyle('.kid button', 'order', '10')
      expect(await app.page.locator('style').count()).toBe(1)
    },
  )
})
