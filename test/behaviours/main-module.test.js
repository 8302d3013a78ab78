// What docs/main-module.md promises. test/toolchains has the real tools.
const { build, describeOn, hosts, modes, mount, Page, Project, render } = require('../harness')

const TEMPLATE = '<template><p><Extra /></p></template>'
const KINDS = {
  'no script': TEMPLATE,
  '<script setup>': `<script setup>const a = 1</script>${TEMPLATE}`,
  'a src script': `<script src="./shared.js"></script>${TEMPLATE}`,
  'a script that is imported': `<script>export { default } from './shared.js'</script>${TEMPLATE}`,
  'options that are exported twice': `<script>export const card = {}\nexport default card</script>${TEMPLATE}`,
  'a custom block and a style': `${TEMPLATE}<docs>d</docs><style module>.a { top: 0 }</style>`,
}

describeOn('webpack').each(modes)('a loader that follows sfcloom, in %s', (mode) => {
  const edit = `
    import { inject, ssrContextKey } from 'vue'
    script.components = { Extra: () => inject(ssrContextKey, 'extra') && 'extra' }
    __exports__.isOneObject = script === __exports__`
  const projectWith = (component) =>
    new Project({
      'edit.js': `module.exports = function (code) {
        return this.resourceQuery ? code : code + ${JSON.stringify(edit)}
      }`,
      'shared.js': 'export default {}',
      'main.js': "export { default } from './App.vue'\nexport { default as shared } from './shared.js'",
      'App.vue': component,
    })
  const config = (project) => ({
    mode,
    rules: [{ test: /\.vue$/, enforce: 'post', loader: project.path('edit.js') }],
  })

  test.each(Object.keys(KINDS))('edits a component with %s as `script` and `__exports__`', async (kind) => {
    const project = projectWith(KINDS[kind])
    const page = await mount('webpack', project, config(project))
    expect([page.text(), page.component.isOneObject]).toEqual(['extra', true])
    expect(Object.keys(page.exports.shared)).toEqual([])
    expect((await render('webpack', project, config(project))).html).toBe('<p>extra</p>')
  })
})

describe.each(hosts)('in production on %s', (host) => {
  const open = async (files) => new Page(await build(host, files, { mode: 'production' }))

  test.each([
    ['an inline script', '<script>CLASS</script><template><p /></template>'],
    ['a src script', '<script src="./card.js"></script><template><p /></template>'],
    ['no template', '<script>CLASS</script>'],
  ])(
    'a class component with %s has the name in its options, whatever a minifier calls it',
    async (_, text) => {
      const script = "class v {}\nv.__vccOpts = { name: 'FancyCard' }\nexport default v"
      const { component } = await open({ 'card.js': script, 'App.vue': text.replace('CLASS', script) })
      expect([typeof component, component.name]).toEqual(['function', 'FancyCard'])
    },
  )

  test('a component that only hands on another is that one', async () => {
    const { exports } = await open({
      'Card.vue': '<template><p /></template>',
      'App.vue': "<script>export { default } from './Card.vue'</script>",
      'main.js': "export { default } from './App.vue'\nexport { default as Card } from './Card.vue'",
    })
    expect(exports.default).toBe(exports.Card)
  })
})

describeOn('rollup')('on Rollup', () => {
  test("class names are a plain object, with no code for webpack's loaders", async () => {
    const page = await mount(
      'rollup',
      {
        'App.vue': `<template><p :class="[$style.a, $style.b, one.c]" /></template>
          <style module>.a { top: 1px }</style><style module>.b { left: 2px }</style>
          <style module="one">.c { right: 3px }</style>`,
      },
      { mode: 'production' },
    )
    expect(['top', 'left', 'right'].map((side) => page.style('p', side))).toEqual(['1px', '2px', '3px'])
    expect(page.built.code).not.toMatch(/\bfor \(|locals|__exports__/)
  })
})
