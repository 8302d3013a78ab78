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

  test('isServerBuild decides, whatever the target', async () => {
    const simple = { 'App.vue': '<template><p /></template>' }
    const kinds = async (config) =>
      Object.keys(new Page(await build(host, simple, { mode, ...config })).component)
    expect(await kinds({ server: true, options: { isServerBuild: false } })).toContain('render')
    const { code } = await build(host, simple, { mode, options: { isServerBuild: true } })
    expect(code).toContain('ssrRenderAttrs')
  })
})
