const fc = require('fast-check')
const generated = require('./jest-generated')
const { manyProjects } = require('./jest-runs')

const SEED = Number(process.env.SEED ?? 1)
const RUNS = Number(process.env.RUNS ?? 2)
const PROJECTS = Number(process.env.PROJECTS ?? 4)
const COVERAGE = ['--coverage', '--coverage --coverageProvider v8', '--no-coverage']

/** For each component of each project: true if its test passed, or else what Jest said. */
async function outcomes(project, flags) {
  const env = { NODE_OPTIONS: '--experimental-vm-modules' }
  const { output } = await project.attempt(`jest -i --json --outputFile results.json ${flags}`, env)
  expect(output).toContain('results written to')
  const all = new Map()
  for (const { name, assertionResults } of JSON.parse(project.read('results.json')).testResults)
    for (const { title, status, failureMessages } of assertionResults)
      all.set(`${/(p\d+)[\\/]all/.exec(name)[1]} ${title}`, status === 'passed' || failureMessages.join('\n'))
  return all
}

const runs = fc.sample(generated.run(PROJECTS), { seed: SEED, numRuns: RUNS, unbiased: true })

test.each(runs.map((run, index) => [index, COVERAGE[index % COVERAGE.length], run]))(
  `what @vue/vue3-jest passes, sfcloom passes with the same snapshots: seed ${SEED}, run %i, %s`,
  async (_, coverage, { tsconfig, projects }) => {
    const project = await manyProjects(
      Object.fromEntries(projects.map((each, index) => [`p${index}`, generated.projectFor(each)])),
    )
    project.write({
      'tsconfig.json': generated.tsconfigFor(tsconfig),
      'none.d.ts': '',
      'peer.json': project.read('jest.config.json').replaceAll('sfcloom/jest', '@vue/vue3-jest'),
    })
    const peer = await outcomes(project, `-c peer.json --ci=false ${coverage}`)
    const ours = await outcomes(project, `--ci ${coverage}`)

    const passed = [...peer.keys()].filter((key) => peer.get(key) === true)
    expect(passed.length).toBeGreaterThan(0)
    const faults = passed
      .filter((key) => ours.get(key) !== true)
      .map((key) => {
        const [index, component] = key.match(/\d+/g)
        const { components, ...config } = projects[index]
        return `${project.root} ${key} ${JSON.stringify([tsconfig, config, components[component]])} ${ours.get(key)}`
      })
    expect(faults).toEqual([])
  },
)
