// Generated libraries with `css: 'split'`, through an app's Vite. test/rollup/split-order.test.js has webpack.
const { generate, randomFrom, sheetsIn, sheetsOf } = require('../rollup/split-graphs')
const { install } = require('./harness/install')
const { Project } = require('./harness/project')

const COUNT = Number(process.env.SFCLOOM_SEEDS ?? 24)

const BUILD_ALL = `
  import fs from 'node:fs'
  import path from 'node:path'
  import { rollup } from 'rollup'
  import vue from 'sfcloom/rollup'
  import { build } from 'vite'

  const results = []
  for (const { seed, entries, preserveModules } of JSON.parse(fs.readFileSync('cases.json', 'utf8'))) {
    const root = path.resolve(String(seed))
    for (const [css, dir] of [['all.css', 'one'], ['split', 'node_modules/kit']]) {
      const input = entries.map((name) => path.join(root, 'src', name + '.js'))
      const bundle = await rollup({ input, external: ['vue'], plugins: [vue({ css, root, cache: false })], onwarn() {} })
      await bundle.write({ dir: path.join(root, dir), preserveModules })
    }
    const { output } = await build({ root, configFile: false, logLevel: 'silent', build: { write: false, rollupOptions: { external: ['vue'] } } })
    const textOf = (name) => String(output.find(({ fileName }) => fileName === name).source)
    const linked = Array.from(textOf('index.html').matchAll(/href="\\/([^"]+\\.css)"/g), ([, name]) => textOf(name))
    const oneFile = path.join(root, 'one/all.css')
    results.push({ split: linked.join(''), extract: fs.existsSync(oneFile) ? fs.readFileSync(oneFile, 'utf8') : '' })
  }
  fs.writeFileSync('results.json', JSON.stringify(results))`

test("an app on Vite gets a component's sheets once, in the order of css: 'extract'", async () => {
  const project = new Project(await install('library', { from: 'library' }), { 'build-all.mjs': BUILD_ALL })
  const cases = Array.from({ length: COUNT }, (_, seed) => {
    const { chance, shuffled } = randomFrom(-seed - 2)
    const { files, entries, modules } = generate(seed)
    const entry = shuffled(entries)[0]
    const used = shuffled(modules[entry].exports)[0]
    // A minifier would keep only the last of the rules that are for one selector.
    for (const [name, text] of Object.entries(files))
      project.write({
        [`${seed}/src/${name}`]: text.replace(/\.page \{ --sheet: (\w+)/g, '.$1 { --sheet: $1'),
      })
    project.write({
      [`${seed}/node_modules/kit/package.json`]: {
        name: 'kit',
        type: 'module',
        ...(chance(70) && { sideEffects: ['**/*.css'] }),
      },
      [`${seed}/index.html`]: '<script type="module" src="/main.js"></script>',
      [`${seed}/main.js`]: `import { ${used} } from 'kit/${entry}.js'\nconsole.log(${used})`,
    })
    const needed = [...modules[entry].sheets, ...sheetsOf(modules, [used])]
    return { seed, entries, preserveModules: chance(70), needed }
  })
  await project.write({ 'cases.json': cases }).run('node build-all.mjs')

  const results = JSON.parse(project.read('results.json'))
  const pages = cases.map(({ seed, needed }) => {
    const [loaded, order] = [results[seed].split, results[seed].extract].map(sheetsIn)
    const expected = order.filter((name) => loaded.includes(name) || needed.includes(name))
    return { seed, loaded: loaded.join(), expected: expected.join() }
  })
  expect(pages.filter(({ loaded, expected }) => loaded !== expected)).toEqual([])
  expect(pages.filter(({ loaded }) => loaded.includes(',')).length).toBeGreaterThan(COUNT / 2)
})
