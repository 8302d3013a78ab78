const { build, modes, Page, render, versions } = require('../harness')

const files = {
  'Kid.vue': '<template vapor><i>kid</i></template>',
  'App.vue': `<script setup vapor lang="ts">
import { ref } from 'vue'
import Kid from './Kid.vue'
const n = ref<number>(1)
</script>
<template><button @click="n++">{{ n }}<Kid /></button></template>
<style scoped>button { top: 1px }</style>`,
}

// No other folder of versions has Vapor, so this does not narrow to the folder's hosts.
const onBothHosts = ['webpack', 'rollup'].flatMap((host) => modes.map((mode) => [host, mode]))

;(versions.vueAtLeast(6) ? describe : describe.skip).each(onBothHosts)('Vapor on %s in %s', (host, mode) => {
  test.each([true, false])(
    'renders and updates with no virtual DOM, with inlineTemplate: %s',
    async (inlineTemplate) => {
      const page = new Page(await build(host, files, { mode, options: { inlineTemplate } }))
      page.Vue.createVaporApp(page.component).mount('#app')
      expect((await page.click()).html()).toBe('<button>2<i>kid</i></button>')
      expect(page.style('button', 'top')).toBe('1px')
      expect(page.built.code).not.toContain('createElementBlock')
    },
  )

  test('a template with several roots says so, with no script to do it', async () => {
    const built = await build(host, { 'App.vue': '<template vapor><i /><b /></template>' }, { mode })
    expect(new Page(built).component).toMatchObject({ __vapor: true, __multiRoot: true })
  })

  test.each([
    ['no script', '', "'$attrs.tone'"],
    ['a src script', '<script src="./logic.js"></script>', 'shade'],
  ])('v-bind() in a style sets its variable, with %s', async (_, script, value) => {
    const parts = {
      'logic.js': `import { defineVaporComponent, ref } from 'vue'
export default defineVaporComponent({ setup: () => ({ shade: ref('red') }) })`,
      'App.vue': `${script}<template vapor><i /></template><style>i { color: v-bind(${value}) }</style>`,
    }
    const page = new Page(await build(host, parts, { mode }))
    page.Vue.createVaporApp(page.component, { tone: 'red' }).mount('#app')
    await page.settle()
    const name = /var\((.+?)\)/.exec(page.built.css)[1].replaceAll('\\', '')
    expect(page.find('i').style.getPropertyValue(name)).toBe('red')
  })

  test('renders on the server', async () => {
    expect((await render(host, files, { mode })).html).toBe('<button>1<i>kid</i></button>')
  })
})
