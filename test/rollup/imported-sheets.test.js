const { attempt, build, describeOn, mount, Project, versions } = require('../harness')
const { cssLoadedBy } = require('./split-graphs')

const FILES = {
  'main.js': "import './base.css'\nexport { default } from './App.vue'\nimport './last.scss'",
  'base.css': '.base, p { top: 1px; left: 1px; background: url(./dot.png) }',
  'dot.png': 'picture',
  'App.vue': '<template><p /></template><style>.app, p { top: 2px; right: 2px }</style>',
  'last.scss': '$far: 3px;\n.last, p { right: $far }',
}

describeOn('rollup')('a style sheet that a script imports', () => {
  test.each(['extract', 'inject'])(
    'takes its place among the styles of components, with css: %s',
    async (css) => {
      const page = await mount('rollup', FILES, { options: { css } })
      expect(['left', 'top', 'right'].map((name) => page.style('p', name))).toEqual(['1px', '2px', '3px'])
    },
  )

  test('is injected, as is a component that is imported for its style alone', async () => {
    const main =
      "import './base.css'\nimport './App.vue'\nexport default { render: () => h('p') }\nimport { h } from 'vue'"
    const page = await mount('rollup', { ...FILES, 'main.js': main }, { options: { css: 'inject' } })
    expect([page.style('p', 'left'), page.style('p', 'top')]).toEqual(['1px', '2px'])
  })

  test.each([{}, versions.isRolldown ? { codeSplitting: false } : { inlineDynamicImports: true }])(
    "may be lazy, with css: 'split' and %j",
    async (output) => {
      const main = "export default () => import('./base.css')"
      const config = {
        options: { css: 'split' },
        output: { format: 'es', chunkFileNames: '[name].js', ...output },
      }
      const { files } = await attempt('rollup', { ...FILES, 'main.js': main }, config)
      const scripts = Object.keys(files).filter((name) => name.endsWith('.js'))
      expect(cssLoadedBy(files, scripts).map((name) => String(files[name]))).toEqual([
        expect.stringContaining('.base'),
      ])
    },
  )

  test('is for the page, even if all components are custom elements', async () => {
    const { css } = await build('rollup', FILES, { options: { customElement: true } })
    expect(css.match(/^\.\w+/gm)).toEqual(['.base', '.last'])
  })

  test('has its assets and its place in the source map', async () => {
    const { css, cssMap, files } = await build('rollup', FILES, { sourceMap: true })
    expect(String(files[/url\("(.*)"\)/.exec(css)[1]])).toBe('picture')
    expect(cssMap.sources).toEqual(['../base.css', '../App.vue', '../last.scss'])
  })

  test('goes to a plugin that takes it', async () => {
    const transform = (_, id) => (/(base\.css|last\.scss)$/.test(id) ? { code: '', moduleType: 'js' } : null)
    const { css } = await build('rollup', FILES, { plugins: [{ name: 'taker', transform }] })
    expect(css.match(/^\.\w+/gm)).toEqual(['.app'])
  })

  test('has its errors at their place', async () => {
    const { errors } = await attempt('rollup', { ...FILES, 'last.scss': '\np { top: $none }' })
    expect(errors).toEqual([expect.stringMatching(/last\.scss:2:10: Undefined variable/)])
  })

  test('is no CSS module, and has no default export', async () => {
    for (const name of ['a.css', 'a.module.css']) {
      const files = { 'main.js': `export { default } from './${name}'`, [name]: '.a { top: 0 }' }
      expect((await attempt('rollup', files)).errors).toEqual([expect.any(String)])
    }
  })

  // Rolldown has no cache.
  ;(versions.isRolldown ? test.skip : test)("is up to date in a build from Rollup's cache", async () => {
    const project = new Project({ ...FILES, 'last.scss': "@use './part';", '_part.scss': '.old { top: 0 }' })
    const { cache, css } = await build('rollup', project)
    const rebuild = () => build('rollup', project, { rollup: (config) => ({ ...config, cache }) })
    expect((await rebuild()).css).toBe(css)
    project.write({ '_part.scss': '.new { top: 0 }' })
    expect((await rebuild()).css).toBe(css.replace('.old', '.new'))
  })
})
