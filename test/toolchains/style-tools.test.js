const { browserTest } = require('../harness/browser')
const { modes, rollup, rollupConfig, webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const { expectToTrace } = require('./harness/trace')
const { visit } = require('./harness/visit')

const files = {
  'App.vue': `
    <script setup>
    import { defineCustomElement } from 'vue'
    import Chip from './Chip.ce.vue'
    import Other from './Other.vue'
    customElements.define('x-chip', defineCustomElement(Chip))
    const depth = encodeURI('4')
    </script>
    <template>
      <main><p id="own" :class="[$style['is-wide'], theme.loud]">own</p></main>
      <Other />
      <component :is="'x-chip'" />
    </template>
    <style scoped lang="scss">
    @use './sizes';
    main { p { order: sizes.$first; z-index: v-bind(depth) } }
    </style>
    <style module>.is-wide { flex-grow: 2 }</style>
    <style module="theme" lang="scss">$n: 3; .loud { flex-shrink: $n }</style>
    <style>body { orphans: 7 }</style>
<style lang="sass">
body
  widows: 8
</style>`,
  '_sizes.scss': '$first: 1;',
  'Other.vue': `<template><main><p id="other" class="is-wide loud">other</p></main></template>`,
  'Chip.ce.vue': `<template><p id="chip">chip</p></template><style lang="scss">$n: 5; p { order: $n }</style>`,
}

async function expectStyled(project) {
  const tab = await visit(project.filesIn('dist'))
  const stylesOf = (selector) =>
    Promise.all(['order', 'flex-grow', 'flex-shrink', 'z-index'].map((name) => tab.style(selector, name)))
  expect(await stylesOf('#own')).toEqual(['1', '2', '3', '4'])
  expect(await stylesOf('#other')).toEqual(['0', '0', '1', 'auto'])
  expect(await tab.style('#chip', 'order')).toBe('5')
  expect(await tab.style('body', 'orphans')).toBe('7')
  expect(await tab.style('body', 'widows')).toBe('8')
  expectToTrace(project, 'encodeURI(', 'App.vue')
}

const sheetsOf = (project) => Object.keys(project.filesIn('dist')).filter((name) => name.endsWith('.css'))
const imports = "import postcss from 'rollup-plugin-postcss'"

describe.each(modes)('in %s', (mode) => {
  browserTest('vue-style-loader with css-loader 7 adds every kind of style to the page', async () => {
    const rules = `
      { test: /\\.css$/, use: ['vue-style-loader', 'css-loader'] },
      { test: /\\.s[ac]ss$/, use: ['vue-style-loader', 'css-loader', 'sass-loader'] }`
    const project = new Project(await installTools(), { ...files, ...webpackConfig({ rules }) })
    await webpack(project, mode)
    await expectStyled(project)
  })

  browserTest.each([
    ['extracts', 'postcss({ extract: true })', ['main.css']],
    ['injects', 'postcss()', []],
  ])('rollup-plugin-postcss %s every kind of style', async (_, plugin, sheets) => {
    const config = rollupConfig({ imports, plugins: `vue(), ${plugin}` })
    const project = new Project(await installTools(), { ...files, ...config })
    await rollup(project, mode)
    await expectStyled(project)
    expect(sheetsOf(project)).toEqual(sheets)
  })

  browserTest('a plugin that only knows CSS gets Sass compiled', async () => {
    const config = rollupConfig({
      imports: "import css from 'rollup-plugin-css-only'",
      plugins: "vue(), css({ output: 'bundle.css' })",
    })
    const project = new Project(await installTools(), { ...files, ...config })
    // That plugin gives no source map, for any style sheet, and Rollup warns of it.
    await project.run('rollup --config', { NODE_ENV: mode })
    await expectStyled(project)
    expect(sheetsOf(project)).toEqual(['bundle.css'])
  })
})

browserTest("rollup-plugin-postcss's own Sass data and PostCSS plugins reach the blocks", async () => {
  const project = new Project(await installTools(), {
    ...rollupConfig({
      imports,
      plugins: `vue(), postcss({
        extract: true,
        use: { sass: { data: '$given: 6;' } },
        plugins: [{ postcssPlugin: 'rank', Declaration: { rank: (found) => void (found.prop = 'order') } }],
      })`,
    }),
    'App.vue': `
      <script setup>import Other from './Other.vue'</script>
      <template><p id="own"><b>own</b></p><Other /></template>
      <style scoped lang="scss">p { rank: $given; b { flex-grow: $given } &:hover { rank: 8 } }</style>
      <style scoped lang="scss">b { quotes: "\\#{1 + 1}" "" }</style>
      <style lang="scss">body { orphans: $given }</style>`,
    'Other.vue': '<template><div><p id="other">other</p></div></template>',
  })
  await project.run('rollup --config', { NODE_ENV: 'production' })
  const tab = await visit(project.filesIn('dist'))
  expect(await tab.style('#own', 'order')).toBe('6')
  expect(await tab.style('#own b', 'flex-grow')).toBe('6')
  expect(await tab.style('#own b', 'quotes')).toContain('#{1 + 1}')
  expect(await tab.style('#other', 'order')).toBe('0')
  expect(await tab.style('body', 'orphans')).toBe('6')
})

test.each(['vue()', 'vue(), postcss({ extract: true })'])(
  'a PostCSS config applies once with %s',
  async (plugins) => {
    const project = new Project(await installTools(), {
      ...rollupConfig({ imports, plugins }),
      'postcss.config.js': `module.exports = {
      plugins: [{ postcssPlugin: 'add', Once: (root) => root.walkDecls((each) => void (each.value += '0')) }],
    }`,
      'App.vue':
        '<template><p /></template><style scoped lang="scss">p { order: 1 }</style><style>p { order: 2 }</style>',
    })
    await rollup(project, 'production')
    expect(project.read('dist/main.css').match(/order: \d+/g)).toEqual(['order: 10', 'order: 20'])
  },
)
