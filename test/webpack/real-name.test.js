const { attempt, build, describeOn, modes, mount, Page, Project, versions } = require('../harness')
const { loader, webpack } = require('../harness/webpack')

const APP = `<script>export default { data: () => ({ n: 'SCRIPT' }) }</script>
<template><p>{{ n }} TEMPLATE</p></template>
<style scoped>p { top: STYLE }</style>
<docs lang="txt">DOCS</docs>`
const FILES = {
  'App.vue': APP,
  'swap.js': `module.exports = function (text) {
  const [from, to] = this.query.slice(1).split('=')
  return text.replaceAll(from, to)
}`,
  'docs.js':
    'module.exports = (text) => `export default (component) => { component.docs = ${JSON.stringify(text)} }`',
}
const onWebpack5 = versions.isWebpack4 || versions.isRspack ? test.skip : test
const onWebpack = versions.isRspack ? test.skip : test

const withRules = (project, rules, config) => ({
  ...config,
  webpack(all) {
    all.resolveLoader = { alias: { swap: project.path('swap.js'), docs: project.path('docs.js') } }
    if (typeof rules === 'function') rules(all.module.rules, all)
    else all.module.rules.push(...rules)
  },
})

describeOn('webpack').each(modes)("rules for a block under its file's name, in %s", (mode) => {
  const open = (rules, files) => {
    const project = new Project({ ...FILES, ...files })
    return mount('webpack', project, withRules(project, rules, { mode, css: 'style-loader' }))
  }
  const forBlocks = (type, more) => ({ test: /\.vue$/, resourceQuery: new RegExp(`type=${type}`), ...more })

  test.each([undefined, 'pre', 'post'])(
    'run once on each kind of block, with enforce: %s',
    async (enforce) => {
      const page = await open([
        forBlocks('script', { enforce, use: 'swap?SCRIPT=SCRIPT+' }),
        forBlocks('template', { enforce, use: 'swap?TEMPLATE=TEMPLATE+' }),
        // What a post loader gets of a style is style-loader's code.
        forBlocks('style', { enforce: enforce === 'pre' ? enforce : undefined, use: 'swap?STYLE=1px' }),
        { resourceQuery: /blockType=docs/, loader: 'docs' },
        forBlocks('custom', { enforce, use: 'swap?DOCS=DOCS+' }),
      ])
      expect([page.text(), page.style('p', 'top'), page.component.docs]).toEqual([
        'SCRIPT+ TEMPLATE+',
        '1px',
        'DOCS+',
      ])
    },
  )

  test('a post loader for styles runs', async () => {
    const files = {
      'mark.js':
        'module.exports = (code) => `${code}\\n;window.marked = true`\nmodule.exports.pitch = () => {}',
    }
    const page = await open(
      (rules, { context }) =>
        rules.push(forBlocks('style', { enforce: 'post', loader: `${context}/mark.js` })),
      files,
    )
    expect(page.window.marked).toBe(true)
  })

  test('a loader for templates gets HTML', async () => {
    const page = await open([forBlocks('template', { use: 'swap?<p>=<p hidden>' })])
    expect(page.find('p').hidden).toBe(true)
  })

  onWebpack5('parser applies', async () => {
    const project = new Project({ ...FILES, 'App.vue': APP.replace("'SCRIPT'", 'typeof require.include') })
    const rules = [forBlocks('script', { parser: { commonjs: false, requireInclude: false } })]
    const { code } = await build('webpack', project, withRules(project, rules, { mode }))
    expect(code).toContain('typeof require.include')
  })

  onWebpack("a src file whose language has no rule takes its own extension's", async () => {
    const files = {
      'App.vue': '<template><p /></template><style lang="postcss" src="./a.css" />',
      'a.css': 'p { top: 1px }',
    }
    expect((await open([], files)).style('p', 'top')).toBe('1px')
  })
})

describeOn('webpack').each(modes)('rules that overlap, in %s', (mode) => {
  const open = (rules, files) => {
    const project = new Project({ ...FILES, ...files })
    return mount('webpack', project, withRules(project, rules, { mode }))
  }

  test.each([[undefined], [{ same: ['options'] }]])(
    'give a custom block a loader once, with options %j',
    async (options) => {
      const page = await open([
        { test: /\.txt$/, loader: 'docs', options: options && { ...options } },
        { resourceQuery: /blockType=docs/, loader: 'docs', options },
      ])
      expect(page.component.docs).toBe('DOCS')
    },
  )

  test('exclude: /\\.vue$/ keeps a rule from blocks', async () => {
    const files = { 'App.vue': '<template lang="pug">p Pug</template>' }
    const oneOf = [{ exclude: /\.vue$/, use: ['docs', 'pug-plain-loader'] }, { use: 'pug-plain-loader' }]
    const page = await open((rules) => void (rules[1] = { test: /\.pug$/, oneOf }), files)
    expect(page.html()).toBe('<p>Pug</p>')
  })

  test('exclude: /\\.vue$/ leaves a rule to a file that is only named like a block', async () => {
    const files = {
      'main.js': "export { default } from './Built.vue.js'",
      'Built.vue.js': "export default { render: () => 'BEFORE' }",
    }
    const page = await open([{ test: /\.js$/, exclude: /\.vue$/, use: 'swap?BEFORE=AFTER' }], files)
    expect(page.text()).toBe('AFTER')
  })

  test('the .vue rule may be given twice', async () => {
    expect((await open([{ test: /\.vue$/, loader }])).text()).toBe('SCRIPT TEMPLATE')
    const rules = [{ test: /\.vue$/, loader, options: { exposeFilename: true } }]
    expect((await open(rules)).component.__file).toBe('App.vue')
    const options = { hotReload: false }
    const { errors } = await attempt('webpack', { 'App.vue': APP }, { mode, rules, options })
    expect(errors).toEqual([expect.stringMatching(/Two rules .* differ in `hotReload`.*Merge/)])
  })

  test('a loader that makes components may skip the requests of their blocks', async () => {
    const files = {
      'main.js': "export { default } from './page.md'",
      'page.md': 'prose',
      'to-vue.js': `module.exports = function (text) {
  return this.resourceQuery.includes('type=') ? text : ${JSON.stringify(APP)}.replace('TEMPLATE', text)
}`,
    }
    const page = await open(
      (rules, { context }) => rules.push({ test: /\.md$/, use: [loader, `${context}/to-vue.js`] }),
      files,
    )
    expect(page.text()).toBe('SCRIPT prose')
  })

  test.each([
    [
      '<script lang="javascript">export default { data: () => ({ n: 1 }) }</script><template>{{ n }}</template>',
    ],
    [
      '<script lang="babel">export default { data: () => ({ n: 1 }) }</script><template lang="vue-html"><b>{{ n }}</b></template>',
    ],
  ])('a language that no rule claims may be plain JavaScript or HTML: %s', async (source) => {
    expect((await open([], { 'App.vue': source })).text()).toBe('1')
  })
})

;(versions.isDefault ? describeOn('webpack') : describe.skip)('NormalModuleReplacementPlugin', () => {
  test.each(['./Other.vue', './far/Other.vue'])(
    'swaps a component for %s, with the filesystem cache too',
    async (other) => {
      const project = new Project({
        'App.vue': '<template>old</template>',
        [other]: APP.replace('STYLE', '1px'),
      })
      const swap = (config) => {
        config.cache = { type: 'filesystem', cacheDirectory: project.path('cache') }
        // By the resolved file, which a request without its extension does not match before.
        config.resolve.extensions.push('.vue')
        config.plugins.push(new webpack.NormalModuleReplacementPlugin(/App\.vue$/, other))
      }
      project.write({ 'main.js': "export { default } from './App'" })
      for (const run of ['cold', 'cached']) {
        const page = await new Page(await build('webpack', project, { webpack: swap })).mount()
        expect([run, page.text(), page.style('p', 'top')]).toEqual([run, 'SCRIPT TEMPLATE', '1px'])
      }
    },
  )
})
