const path = require('node:path')
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { attempt, build, describeOn, hosts, Page, Project, versions } = require('../harness')
const { configFor, rollup } = require('../harness/rollup')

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
      expect(Object.values(classesByChunk(built.files))).toEqual([['.other']])
    }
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
