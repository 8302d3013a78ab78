// The project's PostCSS config applies to the CSS that sfcloom writes.
const { attempt, build, describeOn, mount, Page, Project, versions } = require('../harness')
const { watch } = require('../harness/rollup')

// A config is loaded with import(), which Jest does not offer to the modules that it loads.
const vue = globalThis.createNodeRequire(__filename)('sfcloom/rollup')

/** `@make b` adds a rule for `.b`, and each run adds a digit to every `order`. */
const pluginText = (digit) => `{
  postcssPlugin: 'made-up',
  Once(root) {
    root.walkAtRules('make', (rule) => void rule.replaceWith('.' + rule.params + ' { order: 2 }'))
    root.walkAtRules('fail', (rule) => { throw rule.error('refused') })
    root.walkDecls('order', (each) => void (each.value += '${digit}'))
  },
}`
const CONFIG = { 'postcss.config.js': `module.exports = { plugins: [${pluginText(0)}] }` }
const app = (styles) => ({ 'App.vue': `<template><p class="b" /></template>\n${styles}` })
const orders = (css) => Array.from(String(css).matchAll(/order: (\d+)/g), ([, value]) => value)

function setUp(files, options, more) {
  const project = new Project(files)
  return ['rollup', project, { plugin: vue({ root: project.root, ...options }), ...more }]
}

describeOn('rollup')('a PostCSS config', () => {
  test.each([
    [CONFIG],
    [{ 'postcss.config.mjs': `export default () => ({ plugins: [${pluginText(0)}] })` }],
    [{ '.postcssrc.json': '{ "plugins": { "./made-up.js": {} } }' }],
    [{ 'package.json': '{ "postcss": { "plugins": { "./made-up.js": {} } } }' }],
  ])('applies once to each kind of block and import: %#', async (config) => {
    const files = {
      ...config,
      'made-up.js': `module.exports = ${pluginText(0)}`,
      'far.css': '@import "./farther.css"; i { order: 4 }',
      'farther.css': 'u { order: 3 }',
      ...app(`<style>a { order: 1 }</style><style lang="scss">b { order: 1 + 1 }</style>
<style scoped lang="less">@import (css) "./far.css"; s { order: 5 }</style><style lang="postcss">q { order: 6 }</style>`),
    }
    expect(orders((await build(...setUp(files))).css)).toEqual(['10', '20', '30', '40', '50', '60'])
  })

  test.each(['extract', 'inject'])('runs before scoping and modules, with css: %s', async (css) => {
    const files = {
      ...CONFIG,
      'App.vue': `<template><p class="b" /><i :class="$style.c" /></template>
<style scoped lang="scss">@make b;</style><style module>@make c;</style>`,
    }
    const page = await mount(...setUp(files, { css }))
    expect([page.style('p', 'order'), page.style('i', 'order')]).toEqual(['20', '20'])
    expect(page.built.css + page.built.code).toContain(`.b[${page.component.__scopeId}]`)
  })

  test('applies to a custom element', async () => {
    const built = await build(
      ...setUp({ ...CONFIG, ...app('<style>@make b;</style>') }, { customElement: true }),
    )
    expect(orders(new Page(built).component.styles)).toEqual(['20'])
  })

  test('applies to what a plugin edits, and not to what one takes', async () => {
    const taken = []
    const transform = (code, id) => {
      if (!id.includes('theirs')) return { code: code.replace('OLD', '1'), map: null }
      if (id.includes('type=style')) return (taken.push(code), { code: '', map: null, moduleType: 'js' })
    }
    const files = {
      ...CONFIG,
      ...app(
        '<style scoped>a { order: OLD }</style><style lang="scss">b { order: OLD + 1 }</style><style theirs>i { order: 3 }</style>',
      ),
    }
    const { css } = await build(...setUp(files, {}, { plugins: [{ name: 'other', transform }] }))
    expect([orders(css), orders(taken)]).toEqual([['10', '20'], ['3']])
  })

  test("gives way to `postcssPlugins`, and a package's own is not used", async () => {
    const files = { ...CONFIG, ...app('<style>a { order: 1 }</style>') }
    expect(orders((await build(...setUp(files, { postcssPlugins: [] }))).css)).toEqual(['1'])
    const installed = {
      ...CONFIG,
      'main.js': "export { default } from './node_modules/kit/App.vue'",
      'node_modules/kit/App.vue': files['App.vue'],
      'node_modules/kit/postcss.config.js': 'require("absent")',
    }
    expect(orders((await build(...setUp(installed))).css)).toEqual(['10'])
  })

  test.each([
    [{ ...CONFIG, ...app('<style>\na { top: 0 }\n@fail;</style>') }, 'App.vue:4:1: refused'],
    [{ ...CONFIG, ...app('<style lang="scss">\n\n\n\n@fail;</style>') }, 'App.vue:6:1: refused'],
    [{ ...CONFIG, 'b.css': '\n@fail;', ...app('<style>@import "./b.css";</style>') }, 'b.css:2:1: refused'],
    [{ 'postcss.config.js': 'throw Error("oops")', ...app('<style>a{}</style>') }, 'postcss.config.js:1:1: '],
  ])('has its errors placed: %#', async (files, message) => {
    expect((await attempt(...setUp(files))).errors).toEqual([expect.stringContaining(message)])
  })

  test('leaves a map that leads to the component', async () => {
    const files = { ...CONFIG, ...app('<style scoped lang="scss">\na { order: 1 }</style>') }
    const { cssMap } = await build(...setUp(files, {}, { sourceMap: true }))
    expect([cssMap.sources, cssMap.sourcesContent]).toEqual([['../App.vue'], [files['App.vue']]])
  })

  test("is never stale from Rollup's cache", async () => {
    const [host, project, config] = setUp(
      app('<style scoped>a { order: 1 }</style><style>b { order: 2 }</style>'),
    )
    let cache
    const after = async (files) => {
      project.write(files)
      const built = await build(host, project, {
        ...config,
        rollup: (input) => ({ ...input, ...(cache && { cache }) }),
      })
      cache = built.cache
      return orders(built.css).join()
    }
    expect(await after({})).toBe('1,2')
    expect(await after(CONFIG)).toBe('10,20')
    const own = (digit) => ({ 'own.js': `module.exports = ${pluginText(digit)}` })
    expect(
      await after({ 'postcss.config.js': 'module.exports = { plugins: [require("./own")] }', ...own(7) }),
    ).toBe('17,27')
    expect(await after(own(8))).toBe('18,28')
    expect(await after({ 'postcss.config.js': null })).toBe('1,2')
  })

  ;(versions.isRolldown ? test.skip : test)('is watched', async () => {
    const [, project, config] = setUp({ ...CONFIG, ...app('<style>a { order: 1 }</style>') })
    let stop, timer
    const errors = await new Promise((resolve) => {
      stop = watch(project, config, ({ errors, files }) => {
        if (errors.length > 0 || orders(files['main.css']).join() === '19') return resolve(errors)
        // The watcher may not be ready for the first save.
        const edited = { 'postcss.config.js': `module.exports = { plugins: [${pluginText(9)}] }` }
        timer ??= setInterval(() => project.write(edited), 300).unref()
      })
    })
    clearInterval(timer)
    await stop()
    expect(errors).toEqual([])
  })
})
