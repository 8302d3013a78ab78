const { attempt, build, describeOn, modes, mount, Page, Project, versions } = require('../harness')

const onDefault = versions.isDefault ? test : test.skip

/** A config whose style rules give css-loader these options. */
const withCssLoader = (options, config = {}, after = []) => ({
  ...config,
  webpack(all) {
    for (const { use } of all.module.rules)
      if (use?.[1] === 'css-loader') use.splice(1, 1, { loader: 'css-loader', options }, ...after)
    return config.webpack?.(all)
  },
})

describeOn('webpack').each(modes)('css-loader, in %s', (mode) => {
  const composing = (from, name = 'a') => ({
    'App.vue': `<template><p :class="$style['${name}']" /></template>
<style module>@value far from './values.css'; .${name} { composes: b from '${from}'; top: far }</style>`,
    'values.css': '@value far: 1px;',
    [from]: ".b { composes: c from './c.css'; left: 2px }",
    'c.css': '.c { right: 3px }',
  })
  const sides = (page) => ['top', 'left', 'right'].map((side) => page.style('p', side))

  describe.each(['extract', 'style-loader'])('with %s', (css) => {
    test.each([
      ['modules: true', { modules: true }, './b.css'],
      ['no options', undefined, './b.css'],
      ['no options, from a .module.css file', undefined, './b.module.css'],
      ['importLoaders', { importLoaders: 1 }, './b.css'],
    ])('composes takes classes from other files under %s', async (_, options, from) => {
      const page = await mount('webpack', composing(from), withCssLoader(options, { mode, css }))
      expect(sides(page)).toEqual(['1px', '2px', '3px'])
    })

    test('a class may be named default', async () => {
      const config = withCssLoader({ modules: true }, { mode, css })
      expect(sides(await mount('webpack', composing('./b.css', 'default'), config))).toEqual([
        '1px',
        '2px',
        '3px',
      ])
    })
  })

  describe('with exportOnlyLocals, as Nuxt gives it to both builds', () => {
    const options = { esModule: false, modules: { exportOnlyLocals: true } }

    onDefault("a module's CSS is still extracted for the browser", async () => {
      const page = await mount('webpack', composing('./b.css'), withCssLoader(options, { mode }))
      expect(sides(page)).toEqual(['1px', '2px', '3px'])
    })

    onDefault.each([{ server: true }, { options: { adaptLoaders: false } }])(
      '%j has no CSS',
      async (config) => {
        const built = await build(
          'webpack',
          composing('./b.css'),
          withCssLoader(options, { mode, ...config }),
        )
        expect(built.css).not.toContain('top')
      },
    )
  })

  test('a sheet that a module merely imports keeps its class names', async () => {
    const files = {
      'App.vue': `<template><p class="b" :class="$style.a" /></template>
<style module>@import './b.css'; .a { composes: c from './c.css'; top: 1px }</style>`,
      'b.css': '.b { left: 2px }',
      'c.css': '.c { right: 3px }',
    }
    expect(sides(await mount('webpack', files, { mode }))).toEqual(['1px', '2px', '3px'])
  })

  test("a module's block, imported by itself, gives its classes", async () => {
    const files = {
      'App.vue': '<template><p /></template><style module>.a { top: 1px }</style>',
      'main.js': "export { default } from './App.vue?vue&type=style&index=0&module=true&lang=css'",
    }
    const built = await build('webpack', files, { mode })
    expect(built.css.replaceAll('\\', '')).toContain(`.${new Page(built).exports.default.a}`)
  })

  test('importLoaders, counted as Vue CLI does, keeps plain CSS from the preprocessor', async () => {
    const project = new Project({
      'App.vue': `<template><p /></template><style lang="stylus">@import './plain.css'</style>`,
      'plain.css': 'p { width: min(10px, 5vw); top: SIZE }',
      'size.js': "module.exports = (css) => css.replace('SIZE', '1px')",
    })
    const config = withCssLoader({ importLoaders: 2 }, { mode }, [project.path('size.js')])
    expect((await build('webpack', project, config)).css).toContain('width: min(10px, 5vw); top: 1px')
  })

  test('importLoaders reaches the preprocessor for a sheet that needs it', async () => {
    const files = {
      'App.vue': `<template><p :class="$style.a" /></template>
<style module lang="scss">.a { composes: b from './b.scss' }</style>`,
      'b.scss': '$far: 2px; .b { left: $far }',
    }
    const page = await mount('webpack', files, withCssLoader({ importLoaders: 1 }, { mode }))
    expect(page.style('p', 'left')).toBe('2px')
  })

  test('adaptLoaders: false leaves the options as they are', async () => {
    const files = { 'App.vue': '<template><p /></template><style module>.a { top: 1px }</style>' }
    const cssWith = async (options) => (await attempt('webpack', files, { mode, options })).css
    expect(await cssWith({ adaptLoaders: false })).toContain('.a {')
    expect(await cssWith({})).not.toContain('.a {')
  })

  describe('for a custom element', () => {
    const element = (css) => ({
      'main.js': "export { default } from './Box.ce.vue'",
      'Box.ce.vue': `<template><i class="a" /></template><!-- SECRET --><style>${css}</style>`,
      'base.css': '.base { background: url(/static/b.png) }',
    })
    const stylesOf = (built) => new Page(built).exports.default.styles

    onDefault.each([
      [{}],
      [{ sourceMap: true }],
      [{ modules: true }],
      [{ modules: { exportOnlyLocals: true } }],
      [{ exportType: 'css-style-sheet' }],
      [{ exportType: 'string', esModule: true }],
      [{ esModule: false }],
    ])('gives plain CSS under %j', async (options) => {
      const webpack = (all) => ({ ...all, devtool: 'hidden-source-map' })
      const files = element("@import './base.css'; .a { top: 1px }")
      const built = await build('webpack', files, withCssLoader(options, { mode, webpack }))
      expect(stylesOf(built).map((css) => css.replace(/\s/g, ''))).toEqual([
        '.base{background:url(/static/b.png)}.a{top:1px}',
      ])
      expect(built.code).not.toContain('SECRET')
    })

    test.each(['/static/a.png', '"/static/a b.png?v=1"', 'beside-the-page.png'])(
      'keeps url(%s), which names no file',
      async (address) => {
        const files = element(`@import '/site.css'; .a { background: url(${address}) }`)
        const [css] = stylesOf(await build('webpack', files, { mode }))
        expect(css).toContain(`url(${address})`)
        expect(css).toContain("@import '/site.css'")
      },
    )
  })

  onDefault("a plain src file is left to webpack's own CSS, stray brace and all", async () => {
    const files = {
      'App.vue': '<template><p /></template><style src="./a.css" />',
      'a.css': 'p { top: 1px } }',
    }
    const { errors, css } = await attempt('webpack', files, { mode, css: 'none' })
    expect([errors, css]).toEqual([[], expect.stringContaining('top: 1px')])
  })
})
