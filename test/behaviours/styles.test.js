const hashSum = require('hash-sum')
const { build, hosts, hostsAndModes, mount, Page, versions } = require('../harness')

const RED = 'rgb(255, 0, 0)'
const BLUE = 'rgb(0, 0, 255)'

describe.each(hostsAndModes)('styles on %s in %s', (host, mode) => {
  const open = (files, config) => mount(host, files, { mode, ...config })

  test('several blocks arrive in import order', async () => {
    const { css } = await open({
      'Kid.vue': '<template><i /></template><style>.first { top: 0 }</style>',
      'App.vue': `<script setup>import Kid from './Kid.vue'</script><template><Kid /></template>
<style>.second { top: 0 }</style><style scoped>.third { top: 0 }</style>`,
    }).then((page) => page.built)
    expect(css.match(/\.(first|second|third)/g)).toEqual(['.first', '.second', '.third'])
  })

  test('scoped styles stay inside, except through :deep, :slotted and :global', async () => {
    const page = await open({
      'Kid.vue': `<template><div><p class="inner" /><b /><slot /><u /></div></template>
<style scoped>:slotted(i) { color: ${BLUE} } :global(u) { color: ${RED} }</style>`,
      'App.vue': `<script setup>import Kid from './Kid.vue'</script>
<template><main><p class="own" /><Kid><i /></Kid><i class="outside" /></main></template>
<style scoped>p { color: ${RED} } main :deep(b) { color: ${BLUE} }</style>`,
    })
    const colors = ['.own', '.inner', 'b', 'div i', '.outside', 'u'].map((each) => page.style(each, 'color'))
    expect(colors.map((color) => ({ [RED]: 'red', [BLUE]: 'blue' })[color] ?? '-').join(' ')).toBe(
      'red - blue blue - red',
    )
  })

  test("scope ids are vue-loader's, and scopeSalt parts them", async () => {
    const source = '<template><p /></template>\n<style scoped>p { top: 0 }</style>'
    const files = { 'main.js': "export { default } from './src/App.vue'", 'src/App.vue': source }
    const id = hashSum(mode === 'production' ? `src/App.vue\n${source}` : 'src/App.vue')
    expect((await open(files)).component.__scopeId).toBe(`data-v-${id}`)
    const salted = await open(files, { options: { scopeSalt: 'shop' } })
    expect(salted.component.__scopeId).not.toBe(`data-v-${id}`)
    expect(salted.style('p', 'top')).toMatch(/^0/)
  })

  test('modules give their class names as written, and named modules stay apart', async () => {
    const page = await open({
      'App.vue': `<script setup>import { useCssModule } from 'vue'; const other = useCssModule('other')</script>
<template><p :class="$style['a-b']" /><i :class="other['a-b']" /><b :class="$style.default" /></template>
<style module>.a-b { color: ${RED} }</style>
<style module="other" lang="scss">.a { &-b { color: ${BLUE} } }</style>
<style module>.default { color: ${BLUE} }</style>`,
    })
    expect(['p', 'i', 'b'].map((each) => page.style(each, 'color'))).toEqual([RED, BLUE, BLUE])
    expect(page.find('p').className).not.toBe('a-b')
  })

  test.each(['', '/* nothing yet */'])('a module that holds "%s" is an empty object', async (css) => {
    const page = await open({
      'App.vue': `<template>{{ Object.keys($style).length }}</template><style module>${css}</style>`,
    })
    expect(page.text()).toBe('0')
  })

  test.each([
    ["<script setup>import { ref } from 'vue'; const tone = ref({ main: 'red' })</script>"],
    ["<script>export default { data: () => ({ tone: { main: 'red' } }) }</script>"],
  ])('v-bind() follows the state of %s', async (script) => {
    const page = await open({
      'App.vue': `${script}<template><button @click="tone.main = 'blue'" /></template>
<style>button { color: v-bind('tone.main') }</style>`,
    })
    const name = /color: var\((.+?)\)/.exec(page.built.css)[1].replaceAll('\\', '')
    const value = () => page.find('button').getAttribute('style')
    expect(value()).toBe(`${name}: red;`)
    await page.click()
    expect(value()).toBe(`${name}: blue;`)
  })

  test.each([
    ['scss', '_tone.scss', `$tone: ${RED};`, "@use './tone'; // a comment\ndiv { p { color: tone.$tone } }"],
    ['sass', '_tone.sass', `$tone: ${RED}`, "\n@use './tone'\ndiv\n  p\n    color: tone.$tone\n"],
    ['less', 'tone.less', `@tone: ${RED};`, "@import './tone'; div { p { color: @tone } }"],
    ['stylus', 'tone.styl', `tone = ${RED}`, "\n@import './tone'\ndiv\n  p\n    color tone\n"],
  ])('%s is compiled, and then scoped', async (lang, partial, variables, style) => {
    const page = await open({
      [partial]: variables,
      'App.vue': `<template><div><p /></div></template>\n<style scoped lang="${lang}">${style}</style>\n<style lang="${lang}">${style}</style>`,
    })
    expect(page.style('p', 'color')).toBe(RED)
    expect(page.built.css.match(/div p(\[data-v-\w+\])? ?\{/g)).toHaveLength(2)
    expect(page.built.css).toContain(`div p[${page.component.__scopeId}]`)
  })

  test('styles can be added to the page instead of a file', async () => {
    const page = await open(
      {
        'App.vue': `<template><p :class="$style.a" /><i /></template><style module>.a { color: ${RED} }</style><style scoped lang="scss">i { color: ${BLUE} }</style>`,
      },
      host === 'webpack' ? { css: 'style-loader' } : { options: { css: 'inject' } },
    )
    expect([page.built.css, page.style('p', 'color'), page.style('i', 'color')]).toEqual(['', RED, BLUE])
  })

  test('"sideEffects": false keeps the styles of used components, and lets the rest go', async () => {
    const page = await open(
      {
        'package.json': '{ "sideEffects": false }',
        'kit.js':
          "export { default as Used } from './Used.vue'\nexport { default as Unused } from './Unused.vue'",
        'Used.vue':
          '<script setup>const n = 1</script><template>{{ n }}</template><style>.used { top: 0 }</style>',
        'Unused.vue': '<template><p /></template><style>.unused { top: 0 }</style>',
        'main.js': "export { Used as default } from './kit.js'",
      },
      {
        rollup: (config) => ({ ...config, treeshake: { moduleSideEffects: false } }),
      },
    )
    expect(page.built.css).toContain('.used')
    if (mode === 'production' && !versions.isWebpack4) expect(page.built.css).not.toContain('.unused')
  })

  test('a custom element has its styles as strings, with @import and url() resolved', async () => {
    const toFile = versions.isWebpack4 ? { loader: 'file-loader' } : { type: 'asset/resource' }
    const built = await build(
      host,
      {
        'theme/base.css': '.base { background: url(./dot.svg) }',
        'theme/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
        'Box.ce.vue': `<template><p /></template><style>@import './theme/base.css'; p { color: red }</style><style lang="scss">i { b { top: 0 } }</style>`,
        'main.js': "export { default } from './Box.ce.vue'",
      },
      { mode, rules: versions.isAtLeast('css-loader', '6') ? [] : [{ test: /\.svg$/, ...toFile }] },
    )
    const page = new Page(built)
    expect(built.css).toBe('')
    const [first, second] = page.component.styles
    expect(first).toMatch(/\.base \{ background: url\("?(data:image\/svg|[^.)]*\w+\.svg)[^]*p \{ color: red/)
    expect(first).not.toContain('@import')
    expect(second).toContain('i b')
    page.window.customElements.define('my-box', page.Vue.defineCustomElement(page.component))
    const box = page.document.body.appendChild(page.document.createElement('my-box'))
    expect(box.shadowRoot.querySelectorAll('style')).toHaveLength(2)
  })

  test('the option customElement picks the custom elements', async () => {
    const files = { 'App.vue': '<template><p /></template><style>p { top: 0 }</style>' }
    for (const customElement of [true, /App/g]) {
      expect((await open(files, { options: { customElement } })).component.styles).toHaveLength(1)
    }
  })
})

test.each(hosts)('on %s, :slotted may come from a partial', async (host) => {
  const page = await mount(host, {
    'App.vue': `<script setup>import Kid from './Kid.vue'</script><template><Kid><p /></Kid></template>`,
    'Kid.vue': `<template><b><slot /></b></template><style scoped lang="scss">@use './slots';</style>`,
    '_slots.scss': ':slotted(p) { top: 1px }',
  })
  expect(page.style('p', 'top')).toBe('1px')
})
