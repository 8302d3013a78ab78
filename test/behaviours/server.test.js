const { build, hostsAndModes, Page, render } = require('../harness')

const files = {
  'src/Kid.vue': '<template><i><slot /></i></template><style scoped>:slotted(b) { top: 0 }</style>',
  'src/Hidden.vue': '<template><u /></template>',
  'src/Late.vue':
    '<script>export default { async setup(props, { attrs }) { return { word: attrs.title } } }</script><template><s>{{ word }}</s></template>',
  'App.vue': `<script setup>
import Hidden from './src/Hidden.vue'
import Kid from './src/Kid.vue'
import Late from './src/Late.vue'
const tone = await Promise.resolve('red')
</script>
<template><p :class="$style.a"><Kid><b /></Kid><Hidden v-if="!tone" /><Late title="t" /></p></template>
<style module>.a { color: v-bind(tone) }</style>`,
}

describe.each(hostsAndModes)('a server build on %s in %s', (host, mode) => {
  test('renders with scope attributes, class names and bound values', async () => {
    const { html, raw, built } = await render(host, files, { mode })
    const [, name, variable] = /\.(\S+) \{ color: var\((.+?)\)/.exec(built.css)
    expect(html).toBe(
      `<p class="${name.replaceAll('\\', '')}" style="${variable}:red;"><i><b></b></i><s title="t">t</s></p>`,
    )
    expect(raw).toMatch(/<i (data-v-\w+)>.*<b \1-s>/)
    expect(built.code).toContain('ssrRenderComponent')
  })

  test("lists the components that were rendered in the render's context", async () => {
    const { context } = await render(host, files, { mode })
    expect([...context.modules]).toEqual(['App.vue', 'src/Kid.vue', 'src/Late.vue'])
  })

  const noSetup = {
    'a template': '<template><p>{{ word }}</p></template>',
    'options and a template':
      '<script>export default { name: "Card" }</script><template><p>{{ word }}</p></template>',
    'a src script': '<script src="./card.js"></script><template><p>{{ word }}</p></template>',
    'a render function':
      "<script>import { h } from 'vue'; export default { render() { return h('p', this.word) } }</script>",
    'only a base': `<script>import { h } from 'vue'
      export default { extends: { render() { return h('p', this.word) } } }</script>`,
  }
  describe.each(Object.keys(noSetup))('a component with %s and no setup', (kind) => {
    const renderAs = (component) =>
      render(
        host,
        {
          'card.js': 'export default {}',
          'Card.vue': noSetup[kind],
          'main.js': `import { h } from 'vue'
            import Card from './Card.vue'
            const setup = () => ({ word: 'outer' })
            export default () => h(${component})`,
        },
        { mode },
      )

    test('leaves the outer setup in { setup, ...Card }', async () => {
      expect((await renderAs('{ setup, ...Card }')).html).toBe('<p>outer</p>')
    })

    test('is listed when it renders', async () => {
      const { context } = await renderAs('Object.assign(Card, { data: setup })')
      expect([...context.modules]).toEqual(['Card.vue'])
    })
  })

  test('isServerBuild decides, whatever the target', async () => {
    const simple = { 'App.vue': '<template><p /></template>' }
    const kinds = async (config) =>
      Object.keys(new Page(await build(host, simple, { mode, ...config })).component)
    expect(await kinds({ server: true, options: { isServerBuild: false } })).toContain('render')
    const { code } = await build(host, simple, { mode, options: { isServerBuild: true } })
    expect(code).toContain('ssrRenderAttrs')
  })
})
