// Rollup loads modules all at once, so on a busy machine any of them may be first. Here each order is forced.
const path = require('node:path')
const vue = require('sfcloom/rollup')
const { build, describeOn, modes, Project, versions } = require('../harness')

const NAMES = ['A', 'B', 'C']
const ORDERS = ['ABC', 'ACB', 'BAC', 'BCA', 'CAB', 'CBA']

/** Holds back each of the files A, B and C until the one before it in `order` has been parsed. */
function loadingIn(order, hook) {
  const open = {}
  const parsed = Object.fromEntries(NAMES.map((name) => [name, new Promise((done) => (open[name] = done))]))
  const nameOf = (id) => /^([ABC])\.(vue|js)$/.exec(path.basename(id))?.[1]
  return {
    name: 'load-order',
    [hook]: async (id) => {
      await parsed[order[order.indexOf(nameOf(id)) - 1]]
      return null
    },
    moduleParsed: ({ id }) => void open[nameOf(id)]?.(),
  }
}

async function buildIn(order, project, { hook = 'load', input, cache, ...config }) {
  const built = await build('rollup', project, {
    sourceMap: true,
    ...config,
    rollup: (options) => ({
      ...options,
      ...(cache && { cache }),
      input: input ?? options.input,
      plugins: [loadingIn(order, hook), ...options.plugins],
    }),
  })
  const files = Object.entries(built.files).map(([name, content]) => [name, String(content)])
  return { files: Object.fromEntries(files), cache: built.cache }
}

const exportAll = (folderOf = () => '.') =>
  NAMES.map((name) => `export { default as ${name} } from './${folderOf(name)}/${name}.vue'`).join('\n')
const own = (word) =>
  `<script>export default { name: '${word}' }</script><template><p>${word}</p></template><style>.${word} { top: 0 }</style>`
const sharing = (word) =>
  `<script src="./shared.js"></script><template><p>${word}</p></template><style src="./shared.css"></style>`

describeOn('rollup').each(modes)('whichever file Rollup loads first, in %s', (mode) => {
  // Rolldown has no cache.
  ;(versions.isRolldown ? test.skip : test).each(['ABC', 'BCA', 'CBA'])(
    "a rebuild from Rollup's cache equals a clean build, as components start and stop sharing a src file (%s)",
    async (order) => {
      const project = new Project({
        'main.js': exportAll(),
        'shared.js': "export default { name: 'shared' }",
        'shared.css': '.shared { top: 0 }',
        'A.vue': sharing('a'),
        'B.vue': own('b'),
        'C.vue': own('c'),
      })
      const plugin = vue({ root: project.root, isProduction: mode === 'production' })
      const edits = [
        {},
        { 'B.vue': sharing('b') },
        { 'C.vue': '<template><p>no script</p></template>' },
        { 'A.vue': own('a'), 'C.vue': own('c') },
      ]
      let cache
      for (const edit of edits) {
        const rebuilt = await buildIn(order, project.write(edit), { mode, plugin, cache })
        cache = rebuilt.cache
        expect(rebuilt.files).toEqual((await buildIn('ABC', project, { mode })).files)
      }
    },
  )

  test.each([
    ['as a CSS module', 'src="./shared.css" module', 'src="./shared.css" module'],
    ['scoped and not', 'src="./shared.css" scoped', 'src="./shared.css"'],
    ['in two languages', 'src="./shared.css" lang="stylus"', 'src="./shared.css"'],
  ])('a style sheet that components share %s gives one output', async (_, first, second) => {
    const using = (attributes) => `<template><p /></template><style ${attributes}></style>`
    const project = new Project({
      'main.js': exportAll(),
      'shared.css': '.shared { width: min(10px, 5vw) }',
      'A.vue': using(first),
      'B.vue': using(second),
      'C.vue': using(second),
    })
    const config = { mode, options: { preprocessStyles: true } }
    expect((await buildIn('CBA', project, config)).files).toEqual(
      (await buildIn('ABC', project, config)).files,
    )
  })

  test.each([
    ['a list', (project) => ['B', 'C', 'A'].map((name) => project.path(`${name}.js`))],
    [
      'an object',
      (project) => ({ z: project.path('B.js'), y: project.path('C.js'), x: project.path('A.js') }),
    ],
  ])('the CSS file follows the order of the entries, given as %s', async (_, inputOf) => {
    const entry = (name) => [
      [`${name}.js`, `export { default } from './of-${name}.vue'`],
      [`of-${name}.vue`, own(name)],
    ]
    const project = new Project(Object.fromEntries(NAMES.flatMap(entry)))
    for (const order of ORDERS) {
      const config = { mode, hook: 'resolveId', input: inputOf(project), options: { css: 'all.css' } }
      const { files } = await buildIn(order, project, config)
      expect([order, files['all.css'].match(/\.[ABC]\b/g)]).toEqual([order, ['.B', '.C', '.A']])
    }
  })

  // Rolldown compiles TypeScript itself.
  ;(versions.isRolldown ? test.skip : test)('a shared script is compiled with its own tsconfig', async () => {
    const targeting = (target) => JSON.stringify({ compilerOptions: { target } })
    const inFolder = (name, target) => ({
      [`${name}/${name}.vue`]: '<script lang="ts" src="../shared/script.ts"></script>',
      [`${name}/tsconfig.json`]: targeting(target),
    })
    const project = new Project({
      'main.js': exportAll((name) => name),
      ...inFolder('A', 'es2015'),
      ...inFolder('B', 'es2015'),
      ...inFolder('C', 'es2022'),
      'shared/script.ts': 'export default { methods: { or: (a?: number) => a ?? 1 } }',
      'shared/tsconfig.json': targeting('es2022'),
    })
    // By this name sfcloom knows @rollup/plugin-typescript, which leaves the blocks to it.
    const config = { mode, typescript: false, plugins: [{ name: 'typescript' }] }
    for (const order of ['ABC', 'CBA'])
      expect((await buildIn(order, project, config)).files['main.js']).toContain('a ?? 1')
  })
})
