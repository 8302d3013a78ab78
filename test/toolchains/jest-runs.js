const path = require('node:path')
const { install } = require('./harness/install')
const { Project } = require('./harness/project')

/**
 * Jest is slow to start, so many small projects share a run. Each is `{ config, files }`, in a folder of its name.
 * The packages are those of Jest 29, the last that @vue/vue3-jest supports.
 */
async function manyProjects(projects, rootConfig = {}) {
  const project = new Project(await install('jest-29', { from: 'jest-29' }), {
    'jest.config.json': {
      projects: Object.entries(projects).map(([name, { config }]) => ({
        rootDir: `<rootDir>/${name}`,
        cacheDirectory: '<rootDir>/../.cache',
        moduleFileExtensions: ['js', 'jsx', 'ts', 'tsx', 'json', 'vue'],
        ...config,
      })),
      coverageReporters: ['json'],
      ...rootConfig,
    },
  })
  for (const [name, { files }] of Object.entries(projects))
    for (const [file, content] of Object.entries({ 'package.json': { name }, ...files }))
      project.write({ [`${name}/${file}`]: content })
  return project
}

/** Gives what went wrong in each test file, by its path: an empty text if all its tests passed. */
async function failuresIn(project, flags = '', env = {}) {
  const { output } = await project.attempt(`jest --json --outputFile results.json ${flags}`.trim(), env)
  expect(output).toContain('results written to')
  const { testResults } = JSON.parse(project.read('results.json'))
  return Object.fromEntries(
    testResults.map(({ name, status, message }) => [
      path.relative(project.root, name),
      status === 'passed' ? '' : message || status,
    ]),
  )
}

module.exports = { manyProjects, failuresIn }
