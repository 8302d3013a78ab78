// SEED and FAULTS choose another run, or a longer one.
const { execFileSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')
const { attempt, hosts, Project, versions } = require('../harness')
const { load } = require('../harness/versions')
const { casesToTry } = require('../harness/seeded')
const { original } = require('./failed-reads/files')

const { SEED = '1', FAULTS = String(versions.isDefault ? casesToTry({ short: 6, long: 16 }) : 6) } =
  process.env

afterEach(() => jest.restoreAllMocks())

test.each([...hosts, ...(versions.isDefault ? ['jest'] : [])])(
  `on %s, a build with one failed read names it or is right, and the next is a clean one (seed ${SEED})`,
  (host) => {
    const script = require.resolve('./failed-reads/run.js')
    const printed = execFileSync(process.execPath, [script, host, new Project(original).root, SEED, FAULTS], {
      stdio: 'pipe',
    })
    const results = JSON.parse(printed)
    expect(results.filter(({ faults }) => faults.length > 0)).toEqual([])
    expect(results.filter(({ isMet }) => isMet).length).toBeGreaterThan(FAULTS / 2)
  },
  3_600_000,
)

test('an unreadable file gets one error, which names the cause and no consequence', async () => {
  const project = new Project(original)
  const { readFileSync } = fs
  jest.spyOn(fs, 'readFileSync').mockImplementation((file, ...rest) => {
    if (file !== project.path('types/flag.ts')) return readFileSync(file, ...rest)
    throw Object.assign(new Error(`EACCES: permission denied, open '${file}'`), { code: 'EACCES' })
  })
  const { errors } = await attempt('rollup', project.write({ 'App.vue': original['Twin.vue'] }))
  expect(errors).toEqual([
    expect.stringMatching(
      /types\/flag\.ts:1:1: This file cannot be read \(EACCES: permission denied\)\. [^\n]*$/m,
    ),
  ])
  expect(errors[0]).not.toContain('runtime type')
})

test("a resolver's own error is part of the message about what it did not find", async () => {
  const broken = {
    name: 'broken',
    resolveId(id) {
      if (id.startsWith('~')) throw new Error('The table is not ready')
    },
  }
  const { errors } = await attempt(
    'rollup',
    { 'App.vue': '<template src="~/a.html" />' },
    { plugins: [broken] },
  )
  // Rolldown puts words of its own in the place of a plugin's.
  const cause = versions.isRolldown ? 'Errored while resolving' : 'The table is not ready'
  expect(errors).toEqual([expect.stringMatching(new RegExp(`App.vue:1:1: .*cannot be found[^]*${cause}`))])
})

// The other versions load their bundler through Jest's environment.
if (versions.isDefault) {
  test.each([
    ['compiler-sfc', '__name:', '__patched:'],
    ['compiler-core', '_hoisted_', '__patched_'],
  ])("a patch to Vue's %s is in the next build", (name, before, after) => {
    const project = new Project({
      'App.vue': '<script setup>const a = 1</script><template><p id="a">{{ a }}</p></template>',
    })
    const installed = path.join(load.resolve('vue/package.json'), '../..')
    for (const each of ['vue', '@vue/compiler-sfc', '@vue/compiler-dom', '@vue/compiler-core'])
      fs.cpSync(path.join(installed, each), project.path(`node_modules/${each}`), { recursive: true })
    const script = `const root = process.argv[1]
      require('../harness/rollup').build({ root, path: (name) => root + '/' + name }, {})
        .then(({ files }) => console.log(files['main.js']))`
    const built = () =>
      String(execFileSync(process.execPath, ['-e', script, project.root], { cwd: __dirname }))
    expect(built()).toContain(before)
    const file = project.path(`node_modules/@vue/${name}/dist/${name}.cjs.js`)
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll(before, after))
    expect(built()).toContain(after)
  })
}
