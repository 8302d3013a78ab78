// Sass, Less and Stylus run inside the plugin, and find their imports as the bundler would.
const { attempt, build, describeOn, Project } = require('../harness')

const alias = (project) => ({
  '@': project.path('src'),
  '~': project.path('src'),
  theme: project.path('src'),
})
const app = (lang, text, attributes = 'scoped') => ({
  'App.vue': `<template><a /></template>\n<style ${attributes} lang="${lang}">\n${text}\n</style>`,
})
const svg = (id) => `<svg xmlns="http://www.w3.org/2000/svg" id="${id}"/>`

/** What each `url()` of the built CSS leads to. */
const assetsOf = ({ css, files }) =>
  Array.from(css.matchAll(/url\("(.+?)"\)/g), ([, url]) => String(files[url]))

const cssPlugin = () => ({
  name: 'takes-css',
  taken: [],
  get transform() {
    return (code, id) =>
      id.includes('type=style') ? (this.taken.push(code), { code: '', map: null, moduleType: 'js' }) : null
  },
})

const LANGUAGES = {
  scss: {
    files: {
      'src/_m.scss': "@use '@/deep';\n@mixin link { a { top: deep.$top } }",
      'src/deep/_index.scss': '$top: 7px;',
    },
    use: (request) => `@use '${request}' as m; @include m.link;`,
  },
  less: {
    files: { 'src/m.less': "@import '@/deep';\n.link() { a { top: @top } }", 'src/deep.less': '@top: 7px;' },
    use: (request) => `@import '${request}'; .link();`,
  },
  stylus: {
    files: {
      'src/m.styl': "@import '@/deep'\nlink()\n  a\n    top $top",
      'src/deep/index.styl': '$top = 7px',
    },
    use: (request) => `@import '${request}'\nlink()`,
  },
}

describeOn('rollup')('imports in', () => {
  describe.each(Object.keys(LANGUAGES))('%s', (lang) => {
    const { files, use } = LANGUAGES[lang]
    const extension = lang.slice(0, 4)

    test.each(['@/m', '~/m', `theme/m.${extension}`])(
      'go through the alias in %s, at any depth',
      async (request) => {
        const { css } = await build('rollup', { ...files, ...app(lang, use(request)) }, { alias })
        expect(css).toMatch(/^a\[data-v-\w+\] \{\s+top: 7px/m)
      },
    )

    test('are scoped before a CSS plugin gets them', async () => {
      const plugin = cssPlugin()
      await build('rollup', { ...files, ...app(lang, use('@/m')) }, { alias, plugins: [plugin] })
      expect(plugin.taken).toEqual([expect.stringMatching(/^a\[data-v-/m)])
    })

    test('are an error at their place when nothing has the file', async () => {
      const { errors } = await attempt('rollup', { ...files, ...app(lang, use('@/absent')) }, { alias })
      expect(errors).toEqual([expect.stringContaining('App.vue:3:')])
    })

    test.each([false, true])('count a url() from the file that has it, with maps: %s', async (sourceMap) => {
      const rule = (selector) =>
        lang === 'stylus'
          ? `${selector}\n  background url('./dot.svg')`
          : `${selector} { background: url('./dot.svg'); }`
      const end = lang === 'stylus' ? '' : ';'
      const project = {
        [`src/far/part.${extension}`]: rule('b'),
        'src/far/dot.svg': svg('far'),
        'dot.svg': svg('near'),
        ...app(lang, `@${lang === 'scss' ? 'use' : 'import'} '@/far/part'${end}\n${rule('a')}`),
      }
      expect(assetsOf(await build('rollup', project, { alias, sourceMap }))).toEqual([
        svg('far'),
        svg('near'),
      ])
    })
  })

  test("Sass count a url() in a variable or an argument from where it is written, and an alias's from its target", async () => {
    const project = {
      'src/_m.scss': "$icon: url('./icon.svg');\n@mixin image($url) { background: url($url) }",
      'src/icon.svg': svg('icon'),
      'own.svg': svg('own'),
      ...app(
        'scss',
        "@use '@/m';\na { mask: m.$icon; @include m.image('./own.svg'); cursor: url('@/icon.svg') }",
      ),
    }
    expect(assetsOf(await build('rollup', project, { alias }))).toEqual(['icon', 'own', 'icon'].map(svg))
  })

  test('Sass prefer a file beside the importer to an alias of the same name', async () => {
    const project = new Project({
      'src/_m.scss': 'a { top: 1px }',
      'theme/_m.scss': 'a { top: 2px }',
      ...app('scss', "@use 'theme/m';"),
    })
    expect((await build('rollup', project, { alias })).css).toContain('top: 2px')
  })
})
