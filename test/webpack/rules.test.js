const { describeOn, modes, mount, attempt, Project, versions } = require('../harness')
const { loader } = require('../harness/webpack')

const APP = `<script setup lang="ts">const n: number = 1</script>
<template><p>{{ n }} WORD</p></template>
<style scoped>p { top: 1px }</style>`
// A loader that writes down what it is given.
const SPY = `module.exports = function (text, map) {
  require('fs').appendFileSync(__dirname + '/seen', JSON.stringify({ query: this.resourceQuery, path: this.resourcePath, text }) + '\\n')
  this.callback(null, text, map)
}`
const seenBy = (project) =>
  require('node:fs').readFileSync(project.path('seen'), 'utf8').trim().split('\n').map(JSON.parse)
const onWebpack5 = versions.isWebpack4 || versions.isRspack ? test.skip : test
const onLatestWebpack = versions.isAtLeast('webpack', '5.114') ? onWebpack5 : test.skip

describeOn('webpack').each(modes)("the user's rules, in %s", (mode) => {
  const open = (files, change, config) =>
    mount('webpack', files, {
      mode,
      ...config,
      webpack: (all, project) => void change(all.module.rules, project, all),
    })
  const works = (page, word = 'WORD') =>
    expect([page.text(), page.style('p', 'top')]).toEqual([`1 ${word}`, '1px'])

  onLatestWebpack('may be false, or have keys that webpack added lately', async () => {
    const more = [
      false,
      { with: { type: 'x' }, type: 'json' },
      { scheme: 'x', type: 'json' },
      { test: /\.js$/, extractSourceMap: true },
    ]
    works(await open({ 'App.vue': APP }, (rules) => rules.unshift(...more)))
  })

  test.each([
    [
      'inside oneOf',
      (rules) =>
        rules.push({ oneOf: [...rules.splice(0), { exclude: /\.(js|vue)$/, loader: 'no-such-loader' }] }),
    ],
    ['inside rules', (rules) => rules.push({ rules: rules.splice(0) })],
    ['after a rule for .html', (rules) => rules.unshift({ test: /\.html$/, loader: 'no-such-loader' })],
    ['with a pattern that has no end', (rules) => (rules[0].test = /\.vue/)],
    ['under include', (rules, project) => rules.forEach((rule) => (rule.include = project.root))],
    [
      'with functions for use',
      (rules) =>
        rules.forEach(
          ({ test, loader, options, use = [{ loader, options, ident: options && String(test) }] }, index) =>
            (rules[index] = { test, use: () => use }),
        ),
    ],
  ])('may have the .vue rule %s', async (_, change) => {
    works(await open({ 'App.vue': APP }, change))
  })

  test('see each block once, compiled, under its public query', async () => {
    const project = new Project({
      'spy.js': SPY,
      'main.js': "export { default } from './App.vue?theme=dark'",
      'doc.md': 'export default 1',
      'App.vue': `${APP.replace('<template><p>{{ n }} WORD</p>', '<template lang="pug">p {{ n }} WORD')}<docs kind="a b" src="./doc.md"></docs>`,
    })
    const page = await open(project, (rules) =>
      rules.push({ resourceQuery: /^\?vue&type=/, loader: project.path('spy.js') }),
    )
    const id = page.component.__scopeId.slice('data-v-'.length)
    const seen = seenBy(project).sort((a, b) => a.query.localeCompare(b.query))
    expect(seen.map(({ query }) => query)).toEqual([
      '?vue&type=custom&index=0&blockType=docs&issuerPath=App.vue&kind=a%20b&lang=md&theme=dark&external',
      '?vue&type=script&setup=true&lang=ts&theme=dark',
      `?vue&type=style&index=0&id=${id}&scoped=true&lang=css&theme=dark`,
      `?vue&type=template&id=${id}&scoped=true&ts=true&lang=pug&theme=dark`,
    ])
    expect(seen[3].text).toContain('export function render')
  })

  test('enforce: pre runs on the component first, and on each block in its own language', async () => {
    const project = new Project({
      'App.vue': APP,
      'spy.js': SPY,
      'double.js': "module.exports = (text) => text.replace(/WORD/g, 'WORD+')",
    })
    const page = await open(project, (rules) =>
      rules.push(
        { test: /\.(vue|ts)$/, enforce: 'pre', loader: project.path('double.js') },
        { test: /\.(ts|css)$/, enforce: 'pre', loader: project.path('spy.js') },
      ),
    )
    works(page, 'WORD+')
    const seen = seenBy(project)
    expect(seen.length).toBeGreaterThanOrEqual(2)
    expect(seen.filter(({ text }) => text.includes('<template>'))).toEqual([])
  })

  test('another loader may make the component, and appendExtension names it .vue', async () => {
    const project = new Project({
      'main.js': "export { default } from './page.md'",
      'page.md': 'prose',
      'spy.js': SPY,
      'to-vue.js': `module.exports = (text) => ${JSON.stringify(APP)}.replace('WORD', text)`,
    })
    const use = [{ loader, options: { appendExtension: true } }, project.path('to-vue.js')]
    const page = await open(project, (rules) =>
      rules.push({ test: /\.md$/, use }, { test: /\.vue\.ts$/, loader: project.path('spy.js') }),
    )
    works(page, 'prose')
    expect(seenBy(project)[0].path).toBe(project.path('page.md.vue'))
  })

  test('two rules with different options each have their way with one file', async () => {
    const files = {
      'App.vue': APP,
      'main.js': "export { default } from './App.vue'\nexport { default as Element } from './App.vue?ce'",
    }
    const page = await open(files, (rules) => {
      rules[0] = {
        test: /\.vue$/,
        oneOf: [{ resourceQuery: /ce/, use: `${loader}?customElement` }, { loader }],
      }
    })
    works(page)
    expect([page.component.styles, page.exports.Element.styles.length]).toEqual([undefined, 1])
  })

  test('options that differ by issuer, for one file, are an error', async () => {
    const files = {
      'App.vue': APP,
      'other.js': "export { default } from './App.vue'",
      'main.js': "export { default } from './App.vue'\nexport { default as Other } from './other.js'",
    }
    const oneOf = [{ issuer: /other\.js$/, loader, options: { customElement: true } }, { loader }]
    const webpack = (all) => void (all.module.rules[0] = { test: /\.vue$/, oneOf })
    const { errors } = await attempt('webpack', files, { mode, webpack })
    expect(errors).toContainEqual(expect.stringMatching(/Two imports .* `customElement`.*`resourceQuery`/))
  })

  onLatestWebpack('two layers with different options each have their way with one file', async () => {
    const files = {
      'App.vue': '<template><p>{{ 1 }} [[ 2 ]]</p></template>',
      'other.js': "export { default } from './App.vue'",
      'main.js': `import { h } from 'vue'; import A from './App.vue'; import B from './other.js'
export default () => [h(A), h(B)]`,
    }
    const page = await open(files, (rules) => {
      const options = { compilerOptions: { delimiters: ['[[', ']]'] } }
      rules[0] = { test: /\.vue$/, oneOf: [{ issuerLayer: 'other', loader, options }, { loader }] }
      rules.push({ test: /other\.js$/, layer: 'other' })
    })
    expect(page.text()).toBe('1 [[ 2 ]]{{ 1 }} 2')
  })

  onWebpack5("the .vue rule's other loaders, and its resolve, reach the blocks", async () => {
    const project = new Project({
      'App.vue': APP.replace('const n: number = 1', "import n from 'one'").replace('1px', 'SIZE'),
      'one.js': 'export default 1',
      'words.js': "module.exports = (text) => text.replace('WORD', 'WORD+').replace('SIZE', '1px')",
    })
    const page = await open(project, (rules) => {
      const resolve = { alias: { one: project.path('one.js') } }
      rules[0] = { test: /\.vue$/, use: [project.path('words.js'), loader], resolve }
    })
    works(page, 'WORD+')
  })

  test('null-loader may take Sass that nothing compiles', async () => {
    const project = new Project({
      'App.vue': APP.replace(/<style.*/, '<style scoped lang="sass">p\n  top: 1px</style>'),
      'null-loader/index.js': "module.exports = () => ''",
    })
    const page = await open(project, (rules) => {
      rules.find(({ test }) => test.test('.sass')).use = project.path('null-loader/index.js')
    })
    expect(page.text()).toBe('1 WORD')
  })

  test('<style module> works with options that are written as a query', async () => {
    const files = {
      'App.vue': '<template><p :class="$style.a" /></template><style module>.a { top: 1px }</style>',
    }
    const page = await open(files, (rules) => {
      const rule = rules.find(({ test }) => test.test('.css'))
      rule.use = [rule.use[0], 'css-loader?importLoaders=1']
    })
    expect(page.style('p', 'top')).toBe('1px')
  })

  onWebpack5('a mistake that many components share is one error', async () => {
    const component = '<template><p /></template><style lang="scss">@use "./broken";</style>'
    const files = {
      'main.js': "import './App.vue'; import './Other.vue'",
      'App.vue': component,
      'Other.vue': component,
      'broken.scss': 'p { top: $gone }',
    }
    for (const options of [{}, { hotReloat: true }])
      expect((await attempt('webpack', files, { mode, options })).errors).toHaveLength(1)
  })

  onWebpack5('a url() that leads nowhere is one error, with its place', async () => {
    const files = { 'App.vue': '<template><p /></template>\n<style>p { background: url(gone.png) }</style>' }
    const { errors } = await attempt('webpack', files, { mode })
    expect(errors).toEqual([expect.stringMatching(/App\.vue:2:28: .*gone\.png/)])
  })

  onWebpack5('an issuer condition sees the .vue file', async () => {
    const files = {
      'a.txt': 'text',
      'App.vue': "<script setup>import a from './a.txt'</script><template>{{ a }}</template>",
    }
    const page = await open(files, (rules) =>
      rules.push({ test: /\.txt$/, issuer: /\.vue$/, type: 'asset/source' }),
    )
    expect(page.text()).toBe('text')
  })

  onWebpack5.each([
    ['the .vue rule', 0],
    ['the TypeScript rule', 2],
  ])('thread-loader on %s keeps functions in the options', async (_, index) => {
    const options = { compilerOptions: { isCustomElement: (tag) => tag === 'my-box' } }
    const addThreads = (rules) => {
      const { test, ...item } = rules[index]
      rules[index] = {
        test,
        use: [
          { loader: 'thread-loader', options: { workers: 1, poolTimeout: 100, name: `${mode}${index}` } },
          item,
        ],
      }
    }
    const page = await open({ 'App.vue': APP.replace('WORD', '<my-box>WORD</my-box>') }, addThreads, {
      options,
    })
    works(page)
  })

  test('a block can be imported without its component', async () => {
    const page = await open(
      {
        'App.vue': APP,
        'main.js': "import './App.vue?vue&type=style&index=0&lang=css'\nexport default () => null",
      },
      () => {},
    )
    expect(page.built.css).toMatch(/p\[data-v-\w+\]/)
  })

  test('each block is one module', async () => {
    const { built } = await open({ 'App.vue': APP.replace(/<style.*/, '') }, () => {})
    expect(new Set(built.modules.filter((name) => name.includes('App.vue'))).size).toBe(
      mode === 'production' ? 2 : 3,
    )
  })

  test('a missing plugin is explained', async () => {
    const noPlugin = await attempt(
      'webpack',
      { 'App.vue': APP },
      { mode, webpack: (config) => void config.plugins.shift() },
    )
    expect(noPlugin.errors).toEqual([
      expect.stringMatching(/VueLoaderPlugin is missing.*new VueLoaderPlugin\(\)/),
    ])
    expect(noPlugin.errors[0]).not.toMatch(/^\s+at /m)
  })

  onLatestWebpack(
    "webpack's own CSS support needs no rule, for modules and custom elements too",
    async () => {
      const page = await mount(
        'webpack',
        {
          'base.css': '.base { top: 0 }',
          'Box.ce.vue': "<template><i /></template><style>@import './base.css'; i { left: 3px }</style>",
          'main.js': "export { default } from './App.vue'\nexport { default as Box } from './Box.ce.vue'",
          'App.vue': `<template><p :class="$style['a-b']" /></template><style module>.a-b { left: 2px }</style><style scoped lang="scss">$a: 1px; p { top: $a }</style>`,
        },
        { mode, css: 'none', rules: [{ test: /\.scss$/, loader: 'sass-loader', type: 'css/auto' }] },
      )
      expect([page.style('p', 'top'), page.style('p', 'left')]).toEqual(['1px', '2px'])
      expect(page.exports.Box.styles[0]).toMatch(/\.base[^]*left: 3px/)
      expect(page.built.css).not.toContain('3px')
    },
  )

  onLatestWebpack("TypeScript with no rule is left to webpack's own support", async () => {
    works(
      await mount(
        'webpack',
        { 'App.vue': APP.replace('{{ n }}', '{{ n as number }}') },
        { mode, typescript: false },
      ),
    )
  })

  test("css-loader's importLoaders counts as the user counted", async () => {
    const project = new Project({
      'App.vue': APP.replace('p { top: 1px }', "@import './a.css';"),
      'a.css': 'p { top: SIZE }',
      'size.js': "module.exports = (css) => css.replace('SIZE', '1px')",
    })
    const page = await open(project, (rules) => {
      const { use } = rules.find(({ test }) => test.test('.css'))
      use.splice(1, 1, { loader: 'css-loader', options: { importLoaders: 1 } }, project.path('size.js'))
    })
    works(page)
  })
})
