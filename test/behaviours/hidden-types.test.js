// SEED and TYPES choose another run, or a longer one.
const fs = require('node:fs')
const fc = require('fast-check')
const { createTransformer } = require('sfcloom/jest')
const { attempt, build, hosts, Page, Project, versions } = require('../harness')
const { cleanBuild, comparable, watchers } = require('../watch/rebuilders')
const { hiddenTypes, projectHiding } = require('./hidden-types')
const { declared } = require('./typed-components')

const SEED = Number(process.env.SEED ?? 1)
const TYPES = Number(process.env.TYPES ?? 20)
const generated = fc.sample(hiddenTypes, { seed: SEED, numRuns: TYPES })

test(`a type behind random layers gives the plain type's props (seed ${SEED})`, async () => {
  const built = new Page(await build(hosts.at(-1), projectHiding(generated).files)).component
  const all = (kind) => generated.map((each, index) => [each.layers, declared(built[`${kind} ${index}`])])
  expect(all('hidden')).toEqual(all('plain'))
}, 180_000)

describe(`after an edit behind a hidden type (seed ${SEED})`, () => {
  const few = generated.slice(0, Math.ceil(TYPES / 10))
  const { files, edits } = projectHiding(few)

  /** `rebuild(files)` saves the files, and gives the built code of all components. */
  async function editEach(rebuild) {
    const count = (code, prop) => code.split(`${prop}: {`).length - 1
    expect(count(await rebuild({}), edits[0].prop)).toBe(0)
    for (const { prop, save } of edits)
      expect([prop, count(await rebuild(save), prop)]).toEqual([prop, few.length])
  }

  describe.each(hosts)('%s', (host) => {
    test('has the new props from the disk cache', async () => {
      const project = new Project(files)
      let cached
      await editEach(async (save) => {
        cached = await attempt(host, project.write(save), { options: { cache: true } })
        return cached.code
      })
      expect(comparable(cached)).toEqual(await cleanBuild(host, project, {}))
    }, 180_000)

    const [, watch] = watchers.find(([name]) => name.toLowerCase().startsWith(host))
    const testWatch = versions.isRolldown && host === 'rollup' ? test.skip : test
    testWatch(
      'has the new props under watch',
      async () => {
        // Rspack's names for modules say whether the loader has options, as it has in a clean build.
        const { rebuild, stop } = watch(new Project(files), { options: { cache: true } })
        try {
          await editEach(async (save) => (await rebuild(save)).files['main.js'])
        } finally {
          await stop()
        }
      },
      180_000,
    )
  })

  test("Jest's key changes, and not for another edit", () => {
    const project = new Project({ ...files, 'strip.js': 'exports.process = (code) => ({ code })' })
    const transform = [['\\.[jt]s$', project.path('strip.js'), {}]]
    const config = {
      rootDir: project.root,
      cacheDirectory: '',
      globals: {},
      moduleNameMapper: [],
      moduleFileExtensions: [],
      transform,
    }
    const keyAfter = (save) => {
      const file = project.write(save).path('C0.vue')
      const call = { config, configString: project.root, cacheFS: new Map() }
      return createTransformer().getCacheKey(fs.readFileSync(file, 'utf8'), file, call)
    }
    const keys = [{}, ...edits.map(({ save }) => save), { 'other.ts': 'export type Other = 1' }].map(keyAfter)
    expect(new Set(keys).size).toBe(edits.length + 1)
    expect(keys.at(-1)).toBe(keys.at(-2))
  })
})
