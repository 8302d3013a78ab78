// The app with four kinds of component, as one component for a framework that has its own entry and root element.
const fourKinds = require('./four-kinds-app')

/** The components in `folder`. Its `Hosted.vue` shows them all, in an element with this id. */
function componentsIn(folder, id = 'app') {
  const sources = Object.entries(fourKinds.files).filter(([name]) => /^src\/(?!main\.js|App\.vue)/.test(name))
  return {
    ...Object.fromEntries(sources.map(([name, text]) => [name.replace('src', folder), text])),
    [`${folder}/Hosted.vue`]: `
      <script setup>
      import { onMounted } from 'vue'
      import Bare from './Bare.vue'
      import Modular from './Modular.vue'
      import Outside from './Outside.vue'
      import Typed from './Typed.vue'
      onMounted(() => (document.documentElement.dataset.mounted = ''))
      </script>
      <template><div id="${id}"><Bare /><Outside /><Typed :start="10" /><Modular /></div></template>`,
  }
}

/** A server's HTML is there before its buttons work. */
async function expectToWork(tab) {
  await tab.page.waitForSelector('[data-mounted]', { state: 'attached' })
  await fourKinds.expectToWork(tab)
}

/** For a page with JavaScript off. */
async function expectToBeStyled(tab) {
  expect(await tab.text('#app')).toBe('bareoutside 0typed 10modular')
  expect({
    scoped: await tab.style('h1', 'order'),
    global: await tab.style('#outside', 'flex-grow'),
    bound: await tab.style('#typed', 'flex-shrink'),
    inModule: await tab.style('p', 'order'),
  }).toEqual({ scoped: '1', global: '2', bound: '10', inModule: '4' })
}

module.exports = { componentsIn, expectToWork, expectToBeStyled }
