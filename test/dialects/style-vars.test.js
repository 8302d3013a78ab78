const { attempt, hostsAndModes, mount, Page, render } = require('../harness')

const options = { legacySyntax: ['style-vars'] }
const files = {
  'App.vue': `<script>export default { data: () => ({ color: 'red', size: 1 }) }</script>
<template><button @click="color = 'blue', size++"></button></template>
<style scoped vars="{ color, width: size + 'px' }">
/* var(--color) */
button { content: 'var(--color)'; color: var(--color); width: var( --width, calc(var(--global:gap) * 2)); top: var(--other) }
</style>`,
}

const propertyReadBy = (css, declaration) =>
  new RegExp(`\\b${declaration}: var\\(\\s*(--[\\w-]+)`).exec(css)[1]

describe.each(hostsAndModes)('scoped style vars on %s in %s', (host, mode) => {
  test('are private, and follow the state', async () => {
    const page = await mount(host, files, { mode, options })
    const names = ['color', 'width'].map((declaration) => propertyReadBy(page.built.css, declaration))
    const values = () =>
      [...names, '--color', '--width'].map((name) => page.find('button').style.getPropertyValue(name))
    expect(values()).toEqual(['red', '1px', '', ''])
    await page.click()
    expect(values()).toEqual(['blue', '2px', '', ''])
  })

  test('keep fallbacks, globals, strings and other properties', async () => {
    const { css } = (await mount(host, files, { mode, options })).built
    expect(css).toMatch(/width: var\(\s*--[\w-]+, calc\(var\(--gap\) \* 2\)\)/)
    expect(css).toContain("content: 'var(--color)'")
    expect(css).toContain('top: var(--other)')
  })

  test('are rendered on the server', async () => {
    const { html } = await render(host, files, { mode, options })
    expect(html).toMatch(/--[\w-]+:red/)
    expect(html).toMatch(/--[\w-]+:1px/)
  })
})

describe.each(hostsAndModes)('roots that can take no :style, on %s in %s', (host, mode) => {
  const style = '<style vars="{ size: Math.abs(size) }">p { top: 0 }</style>'

  test.each(
    Object.entries({
      'a template in another file': `<script setup>
ref: size = 1
export { size }
</script><template src="./app.html" />`,
      'a render function': `<script>
import { h } from 'vue'
export default { data: () => ({ size: 1 }), render() { return h('button', { onClick: () => this.size++ }) } }
</script>`,
      'a slot': `<script setup>ref: size = 1</script><template><slot><button @click="size++" /></slot></template>`,
    }),
  )('%s gets the vars in the browser, and a warning about the server', async (_, source) => {
    const files = { 'App.vue': source + style, 'app.html': '<button @click="size++" />' }
    const built = await attempt(host, files, { mode, options: { legacySyntax: true } })
    expect([...built.errors, ...built.warnings]).toEqual([
      expect.stringContaining('a server does not render'),
    ])
    const page = await new Page(built).mount()
    await page.click()
    expect(page.find('button').style.getPropertyValue('--size')).toBe('2')
  })
})
