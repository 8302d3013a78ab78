// The dialects' cases as a project's own unit tests, for Jest and Vitest. The expected HTML is from early Vue.
const cases = {
  ...require('../dialects/cases/early-syntax'),
  ...require('../dialects/cases/more-early-syntax'),
}

const COUNTER = `
  export function useCounter(start) {
    let count = $ref(start)
    const double = $computed(() => count * 2)
    return $$({ count, double })
  }`

const sugar = {
  files: {
    'App.vue': `
      <script setup lang="ts">
      import { useCounter } from './counter.js'
      import Kid from './Kid.vue'
      let { count, double } = $(useCounter(1))
      </script>
      <template><button @click="count++">{{ double }}</button><Kid :n="count" /></template>`,
    'Kid.vue': '<script src="./kid.js"></script><template><i>{{ next }}</i></template>',
    'kid.js': `
      export default {
        props: ['n'],
        setup(props) {
          const next = $computed(() => props.n + 1)
          return $$({ next })
        },
      }`,
    'counter.js': COUNTER,
  },
  html: ['<button>2</button><i>2</i>', '<button>4</button><i>3</i>'],
}

const all = Object.entries({ ...cases, 'the Reactivity Transform': sugar })

const specs = all.map(
  ([name, { html }], index) => `
    test(${JSON.stringify(name)}, async () => {
      expect(await beforeAndAfterClick((await import('./case${index}/App.vue')).default)).toEqual(${JSON.stringify(html)})
    })`,
)

exports.count = all.length
exports.files = {
  ...Object.fromEntries(
    all.flatMap(([, { files }], index) =>
      Object.entries(files).map(([name, text]) => [`case${index}/${name}`, text]),
    ),
  ),
  'dialects.test.js': `
    import { createApp, h, nextTick, Suspense } from 'vue'
    async function beforeAndAfterClick(App) {
      const root = document.body.appendChild(document.createElement('div'))
      const html = async () => (await nextTick(), root.innerHTML.replace(/<!--.*?-->| data-v-\\w+=""/g, ''))
      createApp(() => h(Suspense, () => h(App))).mount(root)
      await new Promise((resolve) => setTimeout(resolve))
      const before = await html()
      root.querySelector('button')?.click()
      return [before, await html()]
    }
    ${specs.join('')}`,
}
