const { spawnSync } = require('node:child_process')
const workerThreads = require('node:worker_threads')
const { attempt, hosts, Project, versions } = require('../harness')

function library(kinds, size = kinds.length, used = size) {
  const names = Array.from({ length: size }, (_, index) => `Part${index}`)
  const lines = names.map((name) => `export { default as ${name} } from './src/${name}.vue'`)
  return new Project({
    'types.ts': 'export interface Props { fromTypes: string }',
    'shared.js': 'export default {}',
    'main.js': lines.slice(0, used).join('\n'),
    ...Object.fromEntries(
      names.map((name, index) => [`src/${name}.vue`, kinds[index % kinds.length](index)]),
    ),
  })
}

const typed = (from) => (index) =>
  `<script setup lang="ts">import type { Props } from '${from}'; defineProps<Props>()</script>
<template><p>{{ fromTypes }} ${index}</p></template><style scoped>p { order: ${index} }</style>`
const plain = (index) => `<template>\r\n<p>${index}</p></template>`

describe.each(hosts)('compiling in a worker thread, on %s', (host) => {
  const { Worker } = workerThreads
  afterEach(() => jest.restoreAllMocks())

  /** Builds, and lists what the worker answered. */
  async function run(project, options, mode = 'production', start = (...args) => new Worker(...args)) {
    const answers = []
    jest
      .spyOn(workerThreads, 'Worker')
      .mockImplementation((...args) => start(...args).on('message', (answer) => answers.push(answer)))
    const { code, css, map, errors, warnings } = await attempt(host, project, {
      mode,
      sourceMap: true,
      alias: ({ root }) => ({ '~': root }),
      options: { cache: false, worker: true, ...options },
    })
    return { output: { code, css, map, errors, warnings: warnings.toSorted() }, answers }
  }

  test.each(['development', 'production'])('gives the same bytes in %s', async (mode) => {
    const project = library([
      plain,
      typed('../types'),
      (index) => `<script setup>let a = $ref(${index})</script><template><p @click="a++" /></template>`,
      // The worker knows neither the bundler's aliases nor the user's function.
      typed('~/types.ts'),
      (index) => `<script src="~/shared.js"></script>${plain(index)}`,
      (index) => `<template><my-box>${index}</my-box><your-box /></template>`,
    ])
    const options = {
      reactivityTransform: true,
      compilerOptions: { isCustomElement: (tag) => tag === 'my-box' },
    }
    const alone = await run(project, { ...options, worker: false }, mode)
    const helped = await run(project, options, mode)
    expect(alone).toMatchObject({ output: { errors: [] }, answers: [] })
    expect(helped.output).toEqual(alone.output)
    expect(helped.answers.filter(Boolean).length).toBeGreaterThanOrEqual(3)
  })

  test('gives the same warnings and errors', async () => {
    const project = library([plain, () => `<template><p><div /></p></template>`])
    const alone = await run(project, { worker: false }, 'development')
    expect(alone.output.warnings).toHaveLength(versions.vueAtLeast(5) ? 1 : 0)
    expect((await run(project, {}, 'development')).output).toEqual(alone.output)
    project.write({ 'src/Part0.vue': '<template><p v-else /></template>' })
    const { errors } = (await run(project)).output
    expect(errors).toEqual([expect.stringContaining('Part0.vue:1:11: v-else')])
  })

  test('is off when the options hold code', async () => {
    const { output, answers } = await run(library([plain]), {
      compilerOptions: { nodeTransforms: [() => {}] },
    })
    expect([output.errors, answers]).toEqual([[], []])
  })

  test.each([
    ['dies', () => new Worker('throw 1', { eval: true })],
    [
      'dies after one answer',
      (...args) => {
        const worker = new Worker(...args)
        return worker.once('message', () => worker.terminate())
      },
    ],
    ['ends', () => new Worker('', { eval: true })],
    ['may not start', () => new Worker()],
  ])('leaves the work to the main thread if it %s', async (_, start) => {
    const project = library([plain, typed('../types')])
    const alone = await run(project, { worker: false })
    expect((await run(project, {}, 'production', start)).output).toEqual(alone.output)
  })

  test('records the type files that it read', async () => {
    const project = library([typed('../types')])
    expect((await run(project, { cache: true })).answers).toEqual([expect.anything()])
    expect((await run(project, { cache: true })).answers).toEqual([])
    project.write({ 'types.ts': 'export interface Props { renamed: string }' })
    expect((await run(project, { cache: true })).output.code).toContain('renamed')
  })

  // The other versions load their bundler through Jest's environment.
  const inOwnProcess = versions.isDefault ? describe : describe.skip
  inOwnProcess('in a process of its own, which must end', () => {
    /** Builds several times in one process. Gives how many components each worker compiled. */
    function workersOf({ root }, { options, builds = 1, cores = 2, limit } = {}) {
      const script = `
        require('node:os').availableParallelism = () => ${cores}
        const project = { root: process.argv[1], path: (name) => require('node:path').join(process.argv[1], name) }
        const config = { mode: 'production', options: ${JSON.stringify(options)}, alias: ({ root }) => ({ '~': root }) }
        ;(async () => {
          for (let build = 0; build < ${builds}; build++)
            console.log((await require('../harness/${host}').build(project, config)).errors.length)
        })()`
      const env = { ...process.env, NODE_DEBUG: 'sfcloom' }
      const shell = limit ? ['sh', '-c', `ulimit ${limit} && exec "$@"`, 'sh'] : []
      const [program, ...args] = [...shell, process.execPath, '-e', script, root]
      const ran = spawnSync(program, args, { cwd: __dirname, env, timeout: 120_000 })
      expect([ran.status, String(ran.stdout)]).toEqual([0, '0\n'.repeat(builds)])
      return Array.from(String(ran.stderr).matchAll(/worker thread compiled (\d+)/g), ([, n]) => Number(n))
    }

    test('starts for a cold build of 200 components, and not for 199, a warm build or one core', () => {
      const project = library([plain], 200)
      expect(workersOf(project)).toEqual([200])
      project.write({ 'src/Part0.vue': plain('edited') })
      expect(workersOf(project)).toEqual([])
      expect(workersOf(library([plain], 199, 1))).toEqual([])
      expect(workersOf(library([plain], 200, 1), { cores: 1 })).toEqual([])
    })

    // Other systems have no such limit, or do not enforce it.
    if (process.platform === 'linux') {
      test('does not start under a limit on addresses, which it could exceed', () => {
        // Each of webpack's hashes in WebAssembly reserves 10 GB.
        const limit = '-v 900000000'
        expect(workersOf(library([plain], 2), { options: { worker: true }, limit })).toEqual([])
      })
    }

    test('starts once, for many small builds in a large project', () => {
      expect(workersOf(library([plain], 200, 2), { builds: 3, options: { cache: false } })).toEqual([2])
    })

    test.each([
      [15, 1],
      [16, 0],
    ])('after %i results of no use, compiles %i more', (useless, more) => {
      // Each imports the next, which settles the order.
      const link = (index) =>
        `<script setup lang="ts">import type { Props } from '~/types.ts'; import Next from './Part${index + 1}.vue'
defineProps<Props>()</script><template><Next /></template>`
      const project = library([...Array(useless).fill(link), plain], useless + 1, 1)
      expect(workersOf(project, { options: { worker: true } })).toEqual([more])
    })
  })
})
