// Where the CSS is written, and that it takes no other file's place.
const fs = require('node:fs')
const path = require('node:path')
const { attempt, build, describeOn, Project, versions } = require('../harness')
const { configFor, rollup } = require('../harness/rollup')

const styled = (css) => `<template><p /></template>\n<style>${css}</style>`

/** Builds to disk, from `input`. `output` has paths in the project. */
async function write(project, input, { file, dir = file ? undefined : 'dist', ...rest }, options) {
  const output = {
    format: 'es',
    ...rest,
    ...(file ? { file: project.path(file) } : { dir: project.path(dir) }),
  }
  const bundle = await rollup({ ...configFor(project, { options }), input: project.path(input), output })
  await bundle.write(output).finally(() => bundle.close())
}

/** The first word of each CSS file in `dist`. */
function sheetsIn(project) {
  const names = fs
    .readdirSync(project.path('dist'), { recursive: true })
    .filter((name) => name.endsWith('.css'))
  const wordOf = (name) => /\w+/.exec(fs.readFileSync(project.path(`dist/${name}`), 'utf8'))[0]
  return Object.fromEntries(names.map((name) => [name.replaceAll(path.sep, '/'), wordOf(name)]))
}

describeOn('rollup')('the CSS file on Rollup', () => {
  const twoPackages = () =>
    new Project(
      Object.fromEntries(
        ['button', 'card'].flatMap((name) => [
          [`${name}/index.js`, "export { default } from './Part.vue'"],
          [`${name}/Part.vue`, styled(`.${name} { top: 0 }`)],
        ]),
      ),
    )
  const app = { 'App.vue': styled('.app { top: 0 }') }

  describe.each(['extract', 'split'])('with css: %s', (css) => {
    test.each([
      ['output.file', (name) => ({ file: `dist/${name}.js` })],
      ['entryFileNames', (name) => ({ entryFileNames: `${name}.js` })],
      ['a function', (name) => ({ entryFileNames: () => `${name}.mjs` })],
      [
        'entryFileNames, beside assetFileNames',
        (name) => ({ entryFileNames: `${name}.js`, assetFileNames: '[name][extname]' }),
      ],
      [
        'output.file, beside assetFileNames',
        (name) => ({ file: `dist/${name}.js`, assetFileNames: '[name][extname]' }),
      ],
    ])(
      'is named after the script, so that two configs with an index.js share a folder: %s',
      async (_, outputOf) => {
        const project = twoPackages()
        for (const name of ['button', 'card'])
          await write(project, `${name}/index.js`, outputOf(name), { css })
        expect(sheetsIn(project)).toEqual({ 'button.css': 'button', 'card.css': 'card' })
      },
    )

    test.each(['NAME/[name].js', '[name].NAME.js', 'NAME-[name].js', '[name]-[hash].js'])(
      'two configs keep their styles with %s',
      async (pattern) => {
        const project = twoPackages()
        for (const name of ['button', 'card'])
          await write(project, `${name}/index.js`, { entryFileNames: pattern.replace('NAME', name) }, { css })
        expect(Object.values(sheetsIn(project)).sort()).toEqual(['button', 'card'])
      },
    )

    test.each(['[name]-[hash].js', () => 'js/[hash].js'])(
      'has a hash of its content if the entry has one: %s',
      async (entryFileNames) => {
        const project = new Project(app)
        const names = []
        for (const top of [1, 1, 2]) {
          project.write({ 'App.vue': styled(`p { top: ${top}px }`) })
          const { files } = await build('rollup', project, { options: { css }, output: { entryFileNames } })
          names.push(Object.keys(files).find((name) => name.endsWith('.css')))
        }
        expect(names.map((name) => name === names[0])).toEqual([true, true, false])
      },
    )

    test.each([
      ['an @import', styled("@import './public/main.css'; p { top: 0 }"), 'main.css'],
      ['a src', `${styled('p { top: 0 }')}<style src="./public/main.css"></style>`, 'main.css'],
      [
        'Sass',
        '<template><p /></template><style lang="scss">@use "./public/main"; p { top: 0 }</style>',
        'main.css',
      ],
      ['a script', `<script>import './public/main.css'</script>${styled('p { top: 0 }')}`, 'main.css'],
      ['a url(), where the map goes', styled('p { top: url(./public/main.css.map) }'), 'main.css.map'],
      ['a url(), where another asset goes', styled('p { top: url(./a.png), url(./public/a.png) }'), 'a.png'],
    ])('replaces no file that the build read through %s', async (_, component, name) => {
      const project = new Project({
        'App.vue': component,
        'a.png': 'other',
        [`public/${name}`]: '.mine { top: 0 }',
      })
      const output = {
        file: 'public/main.js',
        sourcemap: true,
        ...(name === 'a.png' && { assetFileNames: '[name][extname]' }),
      }
      await expect(write(project, 'main.js', output, { css })).rejects.toThrow(
        `would replace ${project.path(`public/${name}`)}`,
      )
      expect(fs.readFileSync(project.path(`public/${name}`), 'utf8')).toBe('.mine { top: 0 }')
    })

    test('replaces its own last version, and leaves an asset that is already in its place', async () => {
      const project = new Project({ 'dist/a.png': 'picture' })
      for (const name of ['first', 'second']) {
        project.write({ 'App.vue': styled(`.${name} { top: url(./dist/a.png) }`) })
        await write(project, 'main.js', { assetFileNames: '[name][extname]' }, { css })
        expect(sheetsIn(project)).toEqual({ 'main.css': name })
      }
    })
  })

  test.each([
    '[name].mjs',
    'js/[name].js',
    '[name].[format].js',
    '[name].min.js',
    'main.esm.js',
    '[name]-[format].js',
  ])('keeps the name of the entry with %s', async (entryFileNames) => {
    const project = new Project(app)
    await write(project, 'main.js', { entryFileNames })
    expect(sheetsIn(project)).toEqual({ 'main.css': 'app' })
  })

  test('a development and a production build, whose scope ids differ, cannot share a file', async () => {
    const project = new Project({ 'App.vue': styled('p { top: 0 }').replace('<style', '<style scoped') })
    await write(project, 'main.js', {}, { isProduction: false })
    await expect(
      write(project, 'main.js', { entryFileNames: '[name].min.js' }, { isProduction: true }),
    ).rejects.toThrow(/main\.css was written for/)
  })

  test('two configs whose split files have one name are an error', async () => {
    const project = twoPackages()
    const buildOf = (name) =>
      write(
        project,
        `${name}/index.js`,
        { entryFileNames: `${name}/[name].js`, assetFileNames: '[name][extname]' },
        { css: 'split' },
      )
    await buildOf('button')
    await expect(buildOf('card')).rejects.toThrow(/index\.css was written for .*button/)
  })

  test('two configs that give different styles one name are an error', async () => {
    const project = twoPackages()
    const buildTo = (name, file) => write(project, `${name}/index.js`, { file }, { css: 'kit.css' })
    await buildTo('button', 'dist/button.js')
    await buildTo('button', 'dist/button.min.js')
    await expect(buildTo('card', 'dist/card.js')).rejects.toThrow(/kit\.css was written for .*button/)
    expect(sheetsIn(project)).toEqual({ 'kit.css': 'button' })
  })

  test.each([
    './dist/styles/kit.css',
    'dist/styles/kit.css',
    'styles/kit.css',
    './styles/kit.css',
    'ROOT/dist/styles/kit.css',
  ])('css: %s is dist/styles/kit.css', async (css) => {
    for (const output of [{ file: 'dist/kit.js' }, {}]) {
      const project = new Project(app)
      await write(project, 'main.js', output, { css: css.replace('ROOT', project.root) })
      expect(sheetsIn(project)).toEqual({ 'styles/kit.css': 'app' })
    }
  })

  test.each(['./dist/kit.css', '../kit.css'])(
    "css: %s, outside the output's folder, is an error",
    async (css) => {
      await expect(write(new Project(app), 'main.js', { dir: 'dist/es' }, { css })).rejects.toThrow(
        /outside the output's folder.*output\.dir/,
      )
    },
  )

  test('a url() that leads nowhere is an error, unless it is left to the browser', async () => {
    const { errors } = await attempt('rollup', { 'App.vue': styled('p { top: url(./gone.png) }') })
    expect(errors).toEqual([
      expect.stringMatching(/App\.vue:2:21: "\.\/gone\.png" cannot be found.*webpackIgnore/),
    ])
    const { css } = await build('rollup', {
      'App.vue': styled('p { /* webpackIgnore: true */ top: url(./gone.png) }'),
    })
    expect(css).toContain('url(./gone.png)')
  })

  test.each([
    ['in its own block', styled('@layer reset, kit; @import url(/kit.css) layer(kit);')],
    [
      'in an earlier block',
      `${styled('@layer reset { p { top: 0 } }')}<style>@import url(/kit.css) layer(kit);</style>`,
    ],
  ])('a remote @import that moves to the top keeps its layer after one %s', async (_, component) => {
    const { css } = await build('rollup', { 'App.vue': component })
    expect(css).toMatch(/^@layer reset, kit;\n@import url\(\/kit\.css\) layer\(kit\);/)
  })

  test('an asset that cannot be read is named', async () => {
    const project = new Project({ 'App.vue': styled('p { top: url(./a.png) }'), 'a.png': 'picture' })
    const replaceByFolder = () => void fs.mkdirSync(project.write({ 'a.png': null }).path('a.png'))
    const { errors } = await attempt('rollup', project, {
      plugins: [{ name: 'replace', buildEnd: replaceByFolder }],
    })
    expect(errors).toEqual([
      expect.stringContaining(`${project.path('a.png')}, which a url() names, cannot be read`),
    ])
  })

  // Rolldown shows a plugin no output among the input's options.
  ;(versions.isRolldown ? test.skip : test)(
    'source maps that are asked for too late are an error',
    async () => {
      const plugins = [{ name: 'late', outputOptions: (output) => ({ ...output, sourcemap: true }) }]
      expect((await attempt('rollup', app, { plugins })).errors).toEqual([
        expect.stringContaining('sourceMap: true'),
      ])
      expect((await build('rollup', app, { plugins, options: { sourceMap: true } })).map.sources).toContain(
        '../App.vue',
      )
    },
  )
})
