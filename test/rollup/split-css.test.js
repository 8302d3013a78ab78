const path = require('node:path')
const { nodeResolve } = require('@rollup/plugin-node-resolve')
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { attempt, build, describeOn, hosts, Page, Project, versions } = require('../harness')
const { configFor, rollup } = require('../harness/rollup')
const { cssLoadedBy } = require('./split-graphs')

const component = (name, style = `.${name} { top: 1px }`, script = '') =>
  `${script}<template><p class="${name}">${name}</p></template>\n<style>\n${style}\n</style>`

const LIBRARY = {
  'main.js': `
    export { default as Card } from './parts/Card.vue'
    export { default as Other } from './Other.vue'
    export { default as Logic } from './Logic.vue'
    export const later = () => import('./Lazy.vue')`,
  'parts/Card.vue': `<script setup>import Base from './Base.vue'</script><template><Base class="card" /></template>
<style>.card { top: 2px; background: url(./dot.svg) }</style><style scoped>.card { left: 3px }</style>`,
  'parts/Base.vue': component('base'),
  'parts/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'Other.vue': component('other'),
  'Logic.vue': '<script>export default { render: () => null }</script><style>.logic { top: 0 }</style>',
  'Lazy.vue': component('lazy'),
}

const split = (files, output, config) =>
  build('rollup', files, { options: { css: 'split' }, output: { format: 'es', ...output }, ...config })

const classesIn = (css) => [...new Set(String(css).match(/^\.\w+/gm))]
const beside = (file, request) => path.posix.join(path.posix.dirname(file), request)

/** The CSS files that a chunk imports. Each must be in the output. */
function cssOf(files, chunk) {
  const requests = String(files[chunk]).matchAll(/(?:import |require\()["'](\.\.?\/[^"']*\.css)["']/g)
  const names = Array.from(requests, ([, request]) => beside(chunk, request))
  expect(Object.keys(files)).toEqual(expect.arrayContaining(names))
  return names
}

/** The classes in the CSS of each chunk that has any. */
const classesByChunk = (files) =>
  Object.fromEntries(
    Object.keys(files)
      .filter((name) => /\.c?js$/.test(name) && cssOf(files, name).length > 0)
      .map((name) => [name, cssOf(files, name).flatMap((each) => classesIn(files[each]))]),
  )

const classesLoadedBy = (files, ...scripts) =>
  cssLoadedBy(files, scripts).flatMap((name) => classesIn(files[name]))

/** A barrel of components, and lazy pages that each use every other one. */
function pagesOnBarrel(count, attributes = '') {
  const numbers = Array.from({ length: count }, (_, number) => number)
  const pages = numbers.filter((number) => number % 2)
  const page = (number) =>
    `<script setup>import { C${number} } from './barrel.js'</script><template><C${number} /></template>`
  return Object.fromEntries([
    ['main.js', `export default [${pages.map((number) => `() => import('./P${number}.vue')`)}]`],
    [
      'barrel.js',
      numbers.map((number) => `export { default as C${number} } from './C${number}.vue'`).join('\n'),
    ],
    ...numbers.map((number) => [
      `C${number}.vue`,
      component(`c${number}`).replace('<style', `<style ${attributes}`),
    ]),
    ...pages.map((number) => [`P${number}.vue`, page(number)]),
  ])
}

describeOn('rollup')("css: 'split'", () => {
  test.each(['es', 'cjs'])('each chunk imports its own CSS, in import order, as %s', async (format) => {
    const { files } = await split(LIBRARY, { format, chunkFileNames: 'chunks/[name].js' })
    expect(classesByChunk(files)).toEqual({
      'main.js': ['.base', '.card', '.other', '.logic'],
      'chunks/Lazy.js': ['.lazy'],
    })
    expect(files['main.js']).toContain(format === 'es' ? 'import "./main.css"' : 'require("./main.css")')
  })

  test('preserveModules gives a file to each component', async () => {
    const { files } = await split(LIBRARY, { preserveModules: true })
    expect(Object.values(classesByChunk(files)).sort()).toEqual(
      ['.base', '.card', '.lazy', '.logic', '.other'].map((name) => [name]),
    )
  })

  ;(hosts.includes('webpack') ? test : test.skip)(
    'a webpack app gets the CSS of the component that it uses, after that of its child, and no other',
    async () => {
      const { files } = await split(LIBRARY, { preserveModules: true }, { mode: 'production' })
      const app = await build(
        'webpack',
        {
          ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`kit/${name}`, text])),
          'kit/package.json': '{ "sideEffects": ["**/*.css"] }',
          'main.js': "export { Card as default } from './kit/main.js'",
        },
        { mode: 'production', rules: [{ test: /\.svg$/, type: 'asset/resource' }] },
      )
      expect(classesIn(app.css)).toEqual(['.base', '.card'])
      const page = await new Page(app).mount()
      expect([page.style('p', 'top'), page.style('p', 'left')]).toEqual(['2px', '3px'])
    },
  )

  test('a component of two entries has its CSS in the chunk that they share', async () => {
    const entry = (name) =>
      `export { default as Base } from './parts/Base.vue'\nexport { default } from './${name}.vue'`
    const project = new Project({ ...LIBRARY, 'a.js': entry('Other'), 'b.js': entry('Lazy') })
    const input = [project.path('a.js'), project.path('b.js')]
    const { files } = await split(
      project,
      { chunkFileNames: '[name].js' },
      { rollup: (config) => ({ ...config, input }) },
    )
    expect(classesByChunk(files)).toEqual({ 'a.js': ['.other'], 'b.js': ['.lazy'], 'Base.js': ['.base'] })
  })

  test.each([
    ['beside the chunk', { preserveModules: true }],
    ['by assetFileNames', { preserveModules: true, assetFileNames: 'static/[ext]/[name]-[hash][extname]' }],
    ['with a hashed chunk', { entryFileNames: 'js/[name]-[hash].js' }],
  ])('a file that is named %s finds its assets and its map', async (_, output) => {
    const { files } = await split(LIBRARY, output, { sourceMap: true })
    const chunk = Object.entries(classesByChunk(files)).find(([, classes]) => classes.includes('.card'))[0]
    const [name] = cssOf(files, chunk)
    const css = String(files[name])
    expect(String(files[beside(name, /url\("(.+?)"\)/.exec(css)[1])])).toBe(LIBRARY['parts/dot.svg'])

    const mapName = beside(name, /sourceMappingURL=(\S+)/.exec(css)[1])
    const line = css.split('\n').findIndex((each) => each.startsWith('.card')) + 1
    const origin = originalPositionFor(new TraceMap(String(files[mapName])), { line, column: 0 })
    expect([beside(`dist/${mapName}`, origin.source), origin.line]).toEqual(['parts/Card.vue', 2])
  })

  test.each([{}, { assetFileNames: '[name]-[hash][extname]' }])(
    'an edit to a style changes the hashes of its file and of its chunk, with %j',
    async (output) => {
      const project = new Project(LIBRARY)
      const namesOfLazy = async () => {
        const { files } = await split(project, output)
        const chunk = Object.keys(files).find((name) => /^Lazy-.*\.js$/.test(name))
        return [chunk, ...cssOf(files, chunk)]
      }
      const before = await namesOfLazy()
      expect(await namesOfLazy()).toEqual(before)
      project.write({ 'Lazy.vue': component('lazy', '.lazy { top: 9px }') })
      const after = await namesOfLazy()
      expect(after.map((name) => before.includes(name))).toEqual([false, false])
    },
  )

  test('each of several outputs has its own files', async () => {
    const { output, ...input } = configFor(new Project(LIBRARY), { options: { css: 'split' } })
    const bundle = await rollup(input)
    const outputs = [
      { format: 'es', preserveModules: true },
      { format: 'cjs', entryFileNames: '[name].cjs' },
    ]
    const counts = []
    for (const each of outputs) {
      const files = (await bundle.generate({ ...output, ...each })).output
      const texts = Object.fromEntries(files.map((file) => [file.fileName, file.code ?? file.source]))
      counts.push(Object.values(classesByChunk(texts)).map((classes) => classes.length))
    }
    await bundle.close()
    expect(counts.map((each) => each.sort())).toEqual([
      [1, 1, 1, 1, 1],
      [1, 4],
    ])
  })

  test('a component that is imported for its style alone keeps it', async () => {
    const files = { ...LIBRARY, 'main.js': "import './Other.vue'\nexport default 1" }
    for (const preserveModules of [false, true]) {
      const built = await split(files, { preserveModules })
      expect(classesByChunk(built.files)['main.js']).toEqual(['.other'])
    }
  })

  test.each([6, 600])('the sheets of a barrel of %i components are written once', async (count) => {
    const config = { mode: 'production', typescript: false }
    const { files } = await split(pagesOnBarrel(count), { chunkFileNames: '[name].js' }, config)
    const textOf = (ending) =>
      Object.keys(files)
        .filter((name) => name.endsWith(ending))
        .map((name) => files[name])
        .join('\n')
    expect(textOf('.css').match(/\.c\d+/g)).toHaveLength(count)
    expect(textOf('.js').match(/\.css"/g).length).toBeLessThan(count * 3)
    expect(classesLoadedBy(files, 'main.js', 'P3.js')).toEqual(expect.arrayContaining(['.c0', '.c3']))
  })

  // Rolldown puts a barrel's components in one chunk.
  ;(versions.isRolldown ? test.skip : test)(
    'a page gets no scoped style of a component that it only passes in a barrel',
    async () => {
      const { files } = await split(pagesOnBarrel(6, 'scoped'), { chunkFileNames: '[name].js' })
      expect(classesByChunk(files)).toEqual({ 'P1.js': ['.c1'], 'P3.js': ['.c3'], 'P5.js': ['.c5'] })
    },
  )

  test.each(['es', 'cjs'])('an override of a shared src sheet wins, as %s', async (format) => {
    const [base, own] = ['<style src="./base.css"></style>', (name) => component(name)]
    const project = {
      'main.js': "export { default as A } from './A.vue'\nexport { default as B } from './B.vue'",
      'base.css': '.base { top: 0 }',
      'A.vue': base + own('a'),
      'B.vue': own('b') + base,
    }
    const { files } = await split(project, { format, preserveModules: true })
    expect(classesLoadedBy(files, 'main.js')).toEqual(['.base', '.a', '.b'])
    expect(classesLoadedBy(files, 'B.vue.js')).toEqual(['.base', '.b'])
    expect((await build('rollup', project)).css.match(/^\.\w+/gm)).toEqual(['.base', '.a', '.b'])
  })

  describe.each(hosts)("with the recipe's sideEffects, an app on %s", (host) => {
    const manifest = '{ "sideEffects": ["**/*.css"] }'
    const lines = [
      "export { default as Other } from './Other.vue'",
      "export { default as Base } from './parts/Base.vue'",
      "export * from './counter.js'",
    ]
    const plugins = () => (versions.isRolldown ? [] : [nodeResolve()])
    async function appWith(entry, main) {
      const { files } = await split(
        {
          ...LIBRARY,
          'package.json': manifest,
          'main.js': entry.join('\n'),
          'Theme.vue': component('theme'),
          'counter.js': 'let total = 0\nconst add = () => total++\nexport { add, total as count }',
        },
        { preserveModules: true },
        { mode: 'production', typescript: false, plugins: plugins() },
      )
      const kit = Object.entries(files).map(([name, text]) => [`kit/${name}`, text])
      const app = { ...Object.fromEntries(kit), 'kit/package.json': manifest, 'main.js': main }
      return build(host, app, { mode: 'production', typescript: false, plugins: plugins() })
    }

    test.each([
      [0, ['.theme', '.base']],
      [1, ['.theme', '.base']],
      [2, ['.base', '.theme']],
    ])('gets the theme that is import %i of the entry, and no unused CSS', async (place, classes) => {
      const entry = lines.toSpliced(place, 0, "import './Theme.vue'")
      const app = await appWith(entry, "export { Base as default } from './kit/main.js'")
      expect(classesIn(app.css)).toEqual(classes)
      expect(app.code).not.toContain('other')
    })

    test('sees the variables of an entry with a theme change', async () => {
      const main =
        "import { add, count } from './kit/main.js'\nadd()\nexport default { render: () => String(count) }"
      expect((await new Page(await appWith([...lines, "import './Theme.vue'"], main)).mount()).text()).toBe(
        '1',
      )
    })
  })

  test('a chunk that imports CSS before another chunk keeps its source map', async () => {
    const main =
      "import './Other.vue'\nexport { default } from './Lazy.vue'\nexport const mark = () => 'here'"
    const { code, map } = await split(
      { ...LIBRARY, 'main.js': main },
      { preserveModules: true },
      { sourceMap: true },
    )
    const lines = code.slice(0, code.search(/.here/)).split('\n')
    expect(
      originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length }),
    ).toMatchObject({ source: '../main.js', line: 3, column: 26 })
  })

  test.each(['iife', 'umd', ...(versions.isRolldown ? [] : ['amd', 'system'])])(
    'the format %s is refused, with the way out',
    async (format) => {
      const { errors } = await attempt(
        'rollup',
        { 'App.vue': component('app') },
        { options: { css: 'split' }, output: { format, name: 'Kit', globals: { vue: 'Vue' } } },
      )
      expect(errors).toEqual([expect.stringMatching(`format "${format}" cannot .* 'es' or 'cjs'`)])
    },
  )
})
