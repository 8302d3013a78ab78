const { fork } = require('node:child_process')
const { attempt, Project } = require('../harness')
const { comparable } = require('./rebuilders')
const { config, stories } = require('./stories')

function buildInNewProcess(project) {
  return new Promise((resolve, reject) => {
    fork(require.resolve('./cached-process.js'), [project.root], { execArgv: [] })
      .on('message', resolve)
      .on('close', (code) => reject(new Error(`The build's process ended with code ${code}.`)))
  })
}

/**
 * Here some story is broken in most rounds, so the output counts even then. What a failed module throws does not:
 * webpack keeps the first message for as long as the module fails.
 */
function outcome({ errors, files }) {
  const output = Object.entries(comparable({ errors: [], files }).files)
    .filter(([name]) => errors.length === 0 || !name.endsWith('.map'))
    .map(([name, text]) => [name, text.replace(/^throw new Error.*/gm, 'throw')])
  return { errors: comparable({ errors, files }).errors, files: Object.fromEntries(output) }
}

// A process takes seconds to start, so all the stories share a project and take their steps together.
test("with webpack's filesystem cache, each new process gives a clean build's output", async () => {
  const project = new Project({ 'main.js': stories.map(({ entry }) => entry).join('') })
  for (const { files } of stories) project.write(files)
  const first = await buildInNewProcess(project)
  expect(first.errors).toEqual([])

  const rounds = Math.max(...stories.map(({ steps }) => steps.length))
  let cached
  for (let round = 0; round < rounds; round++) {
    for (const { steps } of stories) project.write(steps[round]?.save ?? {})
    cached = await buildInNewProcess(project)
    const clean = await attempt('webpack', project, { ...config, options: { cache: false } })
    expect(outcome(cached)).toEqual(outcome(clean))
  }
  expect(cached.errors).toEqual([])
  expect(cached.rebuilt.length).toBeLessThan(first.rebuilt.length / 2)
}, 600_000)
