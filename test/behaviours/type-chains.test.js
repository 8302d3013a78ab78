// SEED and CHAINS choose another run, or a longer one.
const fc = require('fast-check')
const { attempt, hosts, Project, versions } = require('../harness')
const { cleanBuild, comparable, watchers } = require('../watch/rebuilders')
const { casesToTry } = require('../harness/seeded')
const { chains, projectOf } = require('./type-chains')

const SEED = Number(process.env.SEED ?? 1)
const CHAINS = Number(process.env.CHAINS ?? casesToTry({ short: 4, long: 16 }))
const { files, edits } = projectOf(fc.sample(chains, { seed: SEED, numRuns: CHAINS }))

/** `rebuild(files)` saves the files and requires the result to equal a clean build's. */
async function editEachDepth(rebuild) {
  let before = await rebuild({})
  expect(before.errors).toBeUndefined()
  for (const edit of edits) {
    const after = await rebuild(edit)
    expect(after.errors).toBeUndefined()
    expect(after).not.toEqual(before)
    before = after
  }
}

describe.each(hosts)(`after an edit anywhere in a chain of types (seed ${SEED}), %s`, (host) => {
  test('gives every component the new props from the disk cache', async () => {
    const project = new Project(files)
    await editEachDepth(async (edit) => {
      // Rspack's names for modules say whether the loader has options, as it has in a clean build.
      const cached = comparable(await attempt(host, project.write(edit), { options: { cache: true } }))
      expect(cached).toEqual(await cleanBuild(host, project, {}))
      return cached
    })
  }, 180_000)

  const [, watch] = watchers.find(([name]) => name.toLowerCase().startsWith(host))
  const testWatch = versions.isRspack || versions.isRolldown ? test.skip : test
  testWatch(
    'gives every component the new props under watch',
    async () => {
      const { rebuild, stop } = watch(new Project(files), {})
      try {
        await editEachDepth(rebuild)
      } finally {
        await stop()
      }
    },
    180_000,
  )
})
