const { execFileSync } = require('node:child_process')
const { createRequire } = require('node:module')
const workerThreads = require('node:worker_threads')
const { attempt, hosts, Project, versions } = require('../harness')
const { load } = require('../harness/versions')

/** More than the 50 that the main thread compiles first. */
const MANY = 80

/** Each kind comes all through the build, so that a thread meets it in any order of requests. */
function library(kinds, size = MANY) {
  const names = Array.from({ length: size }, (_, index) => `Part${index}`)
  return new Project({
    'types.ts': 'export interface Props { fromTypes: string }',
    'shared.js': 'export default {}',
    'main.js': names.map((name) => `export { default as ${name} } from './${name}.vue'`).join('\n'),
    ...Object.fromEntries(names.map((name, index) => [`${name}.vue`, kinds[index % kinds.length](index)])),
  })
}

const typed = (from) => (index) =>
  `<script setup lang="ts">import type { Props } from '${from}'; defineProps<Props>()</script>
<template><p>{{ fromTypes }} ${index}</p></template><style scoped>p { order: ${index} }</style>`
const plain = (index) => `<template>\r\n<p>${index}</p></template>`

describe.each(hosts)('compiling in threads, on %s', (host) => {
  const compilers = [load, createRequire(load.resolve('vue'))].map((from) => from('vue/compiler-sfc'))
  afterEach(() => jest.restoreAllMocks())

  /** Builds, and counts the components that the main thread parsed. */
  async function run(project, options, mode = 'production') {
    const spies = compilers.map((compiler) => jest.spyOn(compiler, 'parse').mockClear())
    const { code, css, map, errors, warnings } = await attempt(host, project, {
      mode,
      sourceMap: true,
      alias: ({ root }) => ({ '~': root }),
      options: { cache: false, threads: 2, ...options },
    })
    // A build that failed may still be at work on another project.
    const files = spies.flatMap((spy) => spy.mock.calls.map(([, { filename }]) => filename))
    const parsed = new Set(files.filter((file) => file.startsWith(project.root)))
    return { output: { code, css, map, errors, warnings: warnings.toSorted() }, parsedHere: parsed.size }
  }

  test.each(['development', 'production'])('gives the same bytes in %s', async (mode) => {
    const project = library([
      plain,
      typed('./types'),
      (index) => `<script setup>let a = $ref(${index})</script><template><p @click="a++" /></template>`,
      // A thread knows neither the bundler's aliases nor the user's function.
      typed('~/types.ts'),
      (index) => `<script src="~/shared.js"></script>${plain(index)}`,
      (index) => `<template><my-box>${index}</my-box><your-box /></template>`,
    ])
    const options = {
      reactivityTransform: true,
      compilerOptions: { isCustomElement: (tag) => tag === 'my-box' },
    }
    const alone = await run(project, { ...options, threads: 0 }, mode)
    const threaded = await run(project, options, mode)
    expect(alone.output.errors).toEqual([])
    expect(threaded.output).toEqual(alone.output)
    expect(threaded.parsedHere).toBeLessThan(alone.parsedHere)
  })

  test('gives the same messages', async () => {
    const project = library([plain, (index) => `<template><p><div>${index}</div></p></template>`])
    const alone = await run(project, { threads: 0 }, 'development')
    expect((await run(project, {}, 'development')).output).toEqual(alone.output)
    project.write({ [`Part${MANY - 1}.vue`]: '<template><p v-else /></template>' })
    const { errors } = (await run(project)).output
    expect(errors).toEqual([expect.stringContaining(`Part${MANY - 1}.vue:1:11: v-else`)])
  })

  test('is off for a small project, and for options that hold code', async () => {
    expect((await run(library([plain], 50))).parsedHere).toBe(50)
    expect((await run(library([plain], 51))).parsedHere).toBe(50)
    const options = { compilerOptions: { nodeTransforms: [() => {}] } }
    expect((await run(library([plain]), options)).parsedHere).toBe(MANY)
  })

  test('leaves the work to the main thread if a thread dies', async () => {
    const { Worker } = workerThreads
    const project = library([plain])
    const alone = await run(project, { threads: 0 })
    jest.spyOn(workerThreads, 'Worker').mockImplementation(() => new Worker('throw 1', { eval: true }))
    expect((await run(project)).output).toEqual(alone.output)
  })

  // The other versions load their bundler through Jest's environment.
  const onDefault = versions.isDefault ? test : test.skip
  onDefault('lets the process end, and not before the build has', () => {
    const { root } = library([plain])
    const script = `
      const project = { root: process.argv[1], path: (name) => require('node:path').join(process.argv[1], name) }
      require('../harness/${host}')
        .build(project, { mode: 'development', options: { cache: false, threads: 1 } })
        .then(({ errors, files }) => console.log(errors.length, String(files['main.js']).includes('Part${MANY - 1}')))`
    const printed = execFileSync(process.execPath, ['-e', script, root], { cwd: __dirname, timeout: 120_000 })
    expect(String(printed)).toBe('0 true\n')
  })
})
