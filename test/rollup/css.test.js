const { attempt, build, describeOn, modes, mount, Page, versions } = require('../harness')

const app = (styles) => ({ 'App.vue': `<template><p /></template>${styles}` })

/** A CSS plugin that takes the ids with one of these endings. */
function collector(ending) {
  const taken = []
  const transform = (code, id) =>
    ending.test(id)
      ? (taken.push([id.split('&').at(-1), code.trim()]), { code: '', map: null, moduleType: 'js' })
      : null
  return { name: 'collector', transform, taken }
}

describeOn('rollup').each(modes)('CSS on Rollup in %s', (mode) => {
  const run = (files, config) => build('rollup', files, { mode, ...config })

  test("goes to the user's plugin, as written or, if it had to be compiled, as CSS", async () => {
    const plugin = collector(/\.s?css$/)
    const files = app(
      '<style scoped>a { top: 0 }</style><style lang="scss">$b: 0; b { top: $b }</style><style scoped lang="scss">i { &-j { top: 0 } }</style>',
    )
    const { css } = await run(files, { plugins: [plugin] })
    expect(css).toBe('')
    expect(plugin.taken.sort()).toEqual([
      ['lang.css', expect.stringMatching(/^a\[data-v-/)],
      ['lang.css', expect.stringMatching(/^i-j\[data-v-/)],
      ['lang.scss', '$b: 0; b { top: $b }'],
    ])
  })

  test.each([undefined, true])(
    'reaches a plugin that only knows CSS compiled, with preprocessStyles: %s',
    async (preprocessStyles) => {
      const plugin = collector(/\.css$/)
      const options = { preprocessStyles, preprocessOptions: { scss: { additionalData: '$b: 2px;' } } }
      await run(app('<style lang="scss">b { top: $b }</style>'), { plugins: [plugin], options })
      expect(plugin.taken).toEqual([['lang.css', expect.stringContaining('top: 2px')]])
    },
  )

  test("Sass that only the user's plugin can compile is handed on", async () => {
    const plugin = collector(/\.scss$/)
    await run(app('<style scoped lang="scss">b { top: $theirs }</style>'), { plugins: [plugin] })
    expect(plugin.taken[0][1]).toMatch(/^b\[data-v-\w+\] \{ top: \$theirs/)
  })

  test('a plugin that only edits CSS leaves it to be written', async () => {
    const plugins = [
      { name: 'edit', transform: (code, id) => (id.endsWith('.css') ? code.replace('OLD', '1px') : null) },
    ]
    expect((await run(app('<style>p { top: OLD }</style>'), { plugins })).css).toContain('top: 1px')
  })

  test('Sass that a plugin only edits is compiled all the same', async () => {
    const plugins = [{ name: 'replace', transform: (code) => code.replace('OLD', '1px') }]
    const { css } = await run(app('<style lang="scss">$a: OLD; p { &-b { top: $a } }</style>'), { plugins })
    expect(css.replace(/\s+/g, ' ')).toBe('p-b { top: 1px; } ')
    const { errors } = await attempt(
      'rollup',
      app('<style lang="scss">p { top: OLD; margin: 0 $b }</style>'),
      {
        mode,
        plugins,
      },
    )
    expect(errors).toEqual([expect.stringMatching(/App\.vue:1:70: Undefined variable/)])
  })

  test('CSS that a plugin made of a block is not compiled again', async () => {
    const transform = async (code, id) =>
      id.endsWith('.less') ? { code: (await require('less').render(code)).css, map: null } : null
    const files = app('<style lang="less">p { top: ~"min(10px, 5px + 2vw)" }</style>')
    expect((await run(files, { plugins: [{ name: 'own-less', transform }] })).css).toContain('5px + 2vw')
  })

  test.each(['style.css', '[hash]/style.css'])(
    'the file is %s when that is the pattern, maps or not',
    async (assetFileNames) => {
      const { files } = await run(app('<style>p { top: 0 }</style>'), {
        sourceMap: true,
        output: { assetFileNames },
      })
      const [css] = Object.entries(files)
        .filter(([name]) => name.endsWith('style.css'))
        .map(([, text]) => String(text))
      expect(css).toMatch(/^p \{[^]*sourceMappingURL=(\.\.\/)?main\.css\.map/)
      expect(JSON.parse(files['main.css.map']).sources).toEqual(['../App.vue'])
    },
  )

  test('lang="postcss" reaches a plugin that only knows CSS', async () => {
    const plugin = collector(/\.css$/)
    await run(app('<style lang="postcss">p { top: 0 }</style>'), { plugins: [plugin] })
    expect(plugin.taken).toEqual([['lang.css', expect.stringContaining('top: 0')]])
  })

  test('packages give their style sheets, to CSS and to Sass', async () => {
    const { css } = await run({
      'near.css': '.near { top: 0 }',
      'node_modules/near/package.json': '{ "style": "../kit/kit.css" }',
      ...app('<style>@import "near"; @import "kit";</style><style lang="scss">@use "~kit/theme";</style>'),
      'node_modules/kit/package.json': '{ "main": "kit.js", "style": "kit.css" }',
      'node_modules/kit/kit.css': '.kit { top: 0 }',
      'node_modules/kit/_theme.scss': '.theme { top: 0 }',
    })
    expect(css.match(/\.\w+/g)).toEqual(['.near', '.kit', '.theme'])
  })

  test('a remote @import keeps its media, and image-set() its files', async () => {
    const { css } = await run({
      ...app('<style>@import url(/b.css) layer(b); @import "./c.css" print;</style>'),
      'c.css': '@import "/d.css"; p { background: image-set("e.png" 2x) }',
      'e.png': 'picture',
    })
    expect(css).toMatch(/^@import url\(\/b\.css\) layer\(b\);\n@import "\/d\.css" print;/)
    expect(css).toMatch(/image-set\("assets\/e-[\w-]+\.png" 2x\)/)
  })

  test.each([
    [{}, /App\.vue:1:64: "\.\/b\.css" cannot be found/],
    [{ 'b.css': '\n.b {' }, /b\.css:2:1: Unclosed block/],
    ...(versions.vueAtLeast(5)
      ? [[{ 'b.css': '.b { composes: c from "./c.css" }' }, /b\.css:1:24: "\.\/c\.css" cannot be found/]]
      : []),
  ])('a fault behind composes is an error at its place: %j', async (more, message) => {
    const files = { ...app('<style module>.a { composes: b from "./b.css" }</style>'), ...more }
    expect((await attempt('rollup', files, { mode })).errors).toEqual([expect.stringMatching(message)])
  })

  test("the file and its map follow the output's options", async () => {
    const output = {
      assetFileNames: 'assets/[name]-[hash][extname]',
      sourcemapPathTransform: (source) => `app://${source.replace(/^(\.\.\/)+/, '')}`,
    }
    const { files } = await run(app('<style>p { top: 0 }</style>'), { sourceMap: true, output })
    const name = Object.keys(files).find((each) => /^assets\/main-[\w-]+\.css$/.test(each))
    const [, url] = /sourceMappingURL=(\S+)/.exec(files[name])
    expect(JSON.parse(files[`assets/${url}`]).sources).toEqual(['app://App.vue'])
  })

  test('postcssPlugins, cssModulesOptions and preprocessCustomRequire apply', async () => {
    const options = {
      postcssPlugins: [
        { postcssPlugin: 'px', Declaration: { top: (declaration) => void (declaration.value = '7px') } },
      ],
      cssModulesOptions: { generateScopedName: 'x-[local]' },
      preprocessCustomRequire: (name) =>
        name === 'less' ? { render: async () => ({ css: 'p { left: 8px }', imports: [] }) } : null,
    }
    const files = {
      'App.vue':
        '<template><p :class="$style.a" /></template><style module>.a { top: 0 }</style><style lang="less">-</style>',
    }
    const page = await mount('rollup', files, { mode, options })
    expect([page.find('p').className, page.style('p', 'top'), page.style('p', 'left')]).toEqual([
      'x-a',
      '7px',
      '8px',
    ])
  })

  test('postcssPlugins reach an imported file, once', async () => {
    const add = { postcssPlugin: 'add', Once: (root) => root.walkDecls((each) => void (each.value += '0')) }
    const files = { ...app('<style>@import "./b.css"; a { order: 2 }</style>'), 'b.css': 'b { order: 1 }' }
    const { css } = await run(files, { options: { postcssPlugins: [add] } })
    expect(css.match(/\d+/g)).toEqual(['10', '20'])
  })

  test('the file has its imports inlined, remote ones first, and its assets beside it', async () => {
    const { files } = await run(
      {
        ...app(
          `<style>.first { top: 0 }</style><style>@import url(https://example.com/f.css); @import './deep/a.css' print; p { background: url("./deep/a b.png?v=1#x"), url(/root.png) }</style>`,
        ),
        'deep/a.css': '@charset "utf-8"; .a { background: url(a%20b.png) }',
        'deep/a b.png': 'picture',
      },
      { options: { css: 'styles/all.css' } },
    )
    const css = files['styles/all.css'].toString()
    const [picture] = Object.keys(files).filter((name) => name.endsWith('.png'))
    const url = `../${encodeURI(picture)}`
    expect(css.replace(/\s+/g, ' ')).toMatch(
      /^@import url\(https:\/\/example.com\/f.css\); .first .* @media print ?\{ ?\.a /,
    )
    expect(css.match(/url\(.*?\)/g).slice(1)).toEqual([`url("${url}")`, `url("${url}#x")`, 'url(/root.png)'])
    expect(files[picture].toString()).toBe('picture')
  })

  ;(versions.isRolldown ? test.skip : test)(
    "a partial that would shadow another, and a PostCSS plugin's folder, are watched",
    async () => {
      let watched
      const spy = {
        name: 'spy',
        buildEnd() {
          watched = this.getWatchFiles()
        },
      }
      const scanning = {
        postcssPlugin: 'scan',
        Once: (_, { result }) => void result.messages.push({ type: 'dir-dependency', dir: __dirname }),
      }
      const files = {
        ...app('<style lang="scss">@use "theme";</style>'),
        'theme/_index.scss': 'p { top: 0 }',
      }
      const { project } = await run(files, { plugins: [spy], options: { postcssPlugins: [scanning] } })
      expect(watched).toEqual(expect.arrayContaining([project.path('_theme.scss'), __dirname]))
    },
  )

  test("Sass's warnings are Rollup's", async () => {
    const { warnings } = await attempt('rollup', app('\n<style lang="scss">\np { top: (4px/2) }</style>'), {
      mode,
    })
    expect(warnings).toEqual([expect.stringMatching(/App\.vue:3:11: Using \/ for division/)])
  })

  test('an @import that is missing is an error at its place', async () => {
    const { errors } = await attempt('rollup', app("\n<style>\n@import './gone.css';</style>"), { mode })
    expect(errors).toEqual([expect.stringMatching(/App\.vue:3:10: "\.\/gone\.css" cannot be found/)])
  })

  test('the file follows assetFileNames, and has the styles of lazy components last', async () => {
    const { files } = await run(
      {
        'main.js': "export const lazy = () => import('./Lazy.vue')\nexport { default } from './App.vue'",
        'Lazy.vue': '<template><i /></template><style>.lazy { top: 0 }</style>',
        ...app('<style>.eager { top: 0 }</style>'),
      },
      { output: { assetFileNames: 'static/[name].[hash][extname]' } },
    )
    const name = Object.keys(files).find((each) => /^static\/main\.[\w-]+\.css$/.test(each))
    expect(files[name].toString().match(/lazy|eager/g)).toEqual(['eager', 'lazy'])
  })

  test('injected styles leave a server alone', async () => {
    const built = await run(app('<style>p { top: 1px }</style>'), { options: { css: 'inject' } })
    const module = { exports: {} }
    new Function('module', 'exports', 'require', built.code)(module, module.exports, require)
    expect(typeof module.exports.default.render).toBe('function')
    expect((await new Page(built).mount()).style('p', 'top')).toBe('1px')
  })
})
