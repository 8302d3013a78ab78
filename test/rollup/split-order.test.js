// `css: 'extract'` judges `css: 'split'`, on generated projects. SFCLOOM_SEEDS=2000 runs more of them.
const { nodeResolve } = require('@rollup/plugin-node-resolve')
const { attempt, build, describeOn, hosts, Project, versions } = require('../harness')
const { casesToTry } = require('../harness/seeded')
const { cssLoadedBy, generate, pagesFrom, randomFrom, sheetsIn, sheetsOf } = require('./split-graphs')

const seeds = (usual) =>
  Array.from(
    { length: Math.ceil((usual * (process.env.SFCLOOM_SEEDS ?? casesToTry({ short: 10, long: 30 }))) / 30) },
    (_, seed) => seed,
  )
const SIDE_EFFECTS = '{ "name": "kit", "sideEffects": ["**/*.css"] }'

/** Builds a generated project both ways. `order` is that of the one file. */
async function buildBoth(seed, { hasSideEffects, output }) {
  const { files, entries, modules } = generate(seed)
  const project = new Project({ ...files, ...(hasSideEffects && { 'package.json': SIDE_EFFECTS }) })
  const buildWith = async (css) => {
    const built = await attempt('rollup', project, {
      mode: 'production',
      typescript: false,
      options: { css, cache: false },
      output: { format: 'es', ...output },
      // It is what reads `sideEffects` for Rollup.
      plugins: hasSideEffects && !versions.isRolldown ? [nodeResolve()] : [],
      rollup: (config) => ({
        ...config,
        input: entries.map((name) => project.path(`${name}.js`)),
      }),
    })
    const isAboutTheGraph = (text) => /^Circular|is dynamically imported by|reexported through/.test(text)
    expect([...built.errors, ...built.warnings.filter((text) => !isAboutTheGraph(text))]).toEqual([])
    return built
  }
  const order = sheetsIn((await buildWith('all.css')).files['all.css'])
  return { entries, modules, order, files: (await buildWith('split')).files }
}

function expectOrder(loaded, order, needed, page) {
  expect({ page, loaded }).toEqual({
    page,
    loaded: order.filter((name) => loaded.includes(name) || needed.includes(name)),
  })
  expect({ page, missing: needed.filter((name) => !loaded.includes(name)) }).toEqual({ page, missing: [] })
}

describeOn('rollup')("css: 'split' gives each page its sheets once, in the order of 'extract'", () => {
  test.each(seeds(30))('project %i', async (seed) => {
    const { chance } = randomFrom(-seed - 2)
    const preserveModules = chance(40)
    const output = { preserveModules, ...(chance(25) && { assetFileNames: 'css/[name][extname]' }) }
    // Cuts across the imports, so that chunks may import each other.
    const manualChunks = (id) => ({ C1: 'one', C3: 'one', C2: 'two' })[/(C\d)\.vue/.exec(id)?.[1]]
    if (!preserveModules && chance(25)) output.manualChunks = manualChunks
    const { entries, modules, order, files } = await buildBoth(seed, { hasSideEffects: chance(50), output })

    const written = Object.keys(files)
      .filter((name) => name.endsWith('.css'))
      .flatMap((name) => sheetsIn(files[name]))
    expect(written.toSorted()).toEqual(order.toSorted())
    expect(written).toEqual([...new Set(written)])
    const scripts = Object.keys(files).filter((name) => name.endsWith('.js'))
    const scriptOf = (name) =>
      scripts.find((each) => each === `${name}.js` || each === `${name}.vue.js`) ??
      scripts.find((each) => each.startsWith(`${name}-`))
    for (const page of entries.flatMap((entry) => pagesFrom(modules, [entry]))) {
      const loaded = cssLoadedBy(files, page.map(scriptOf)).flatMap((name) => sheetsIn(files[name]))
      expectOrder(loaded, order, sheetsOf(modules, page), page)
    }
  })

  ;(hosts.includes('webpack') ? test : test.skip).each([...new Set([...seeds(5), 73, 116])])(
    "project %i, through an app's webpack",
    async (seed) => {
      const { chance, shuffled } = randomFrom(-seed - 2)
      const config = { hasSideEffects: chance(70), output: { preserveModules: chance(70) } }
      const { entries, modules, order, files } = await buildBoth(seed, config)
      const entry = shuffled(entries)[0]
      const used = shuffled(modules[entry].exports)[0]
      const buildApp = (exported, optimization) =>
        build(
          'webpack',
          {
            ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`kit/${name}`, text])),
            'kit/package.json': config.hasSideEffects ? SIDE_EFFECTS : '{}',
            'main.js': `export ${exported} from './kit/${entry}.js'`,
          },
          {
            mode: 'production',
            webpack: (app) => ({
              ...app,
              optimization: { ...app.optimization, chunkIds: 'named', ...optimization },
            }),
          },
        )
      const needed = [...modules[entry].sheets, ...sheetsOf(modules, [used])]
      expectOrder(sheetsIn((await buildApp(`{ ${used} }`)).css), order, needed, [entry, used])

      // Older webpacks go past the entry to its exports in alphabetical order, which no library can change.
      const app = await buildApp('*', versions.isDefault ? {} : { sideEffects: false })
      const cssOf = (name) =>
        app.files[
          Object.keys(app.files).find((each) => each.startsWith(`kit_${name}`) && each.endsWith('.css'))
        ]
      for (const page of pagesFrom(modules, [entry])) {
        // webpack copies a module to each lazy chunk that may be the first to need it.
        const loaded = new Set([app.css, ...page.slice(1).map(cssOf)].flatMap(sheetsIn))
        expectOrder([...loaded], order, sheetsOf(modules, page), page)
      }
    },
  )
})
