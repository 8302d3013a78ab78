const { fork } = require('node:child_process')
const { once } = require('node:events')
const fs = require('node:fs')
const { createRequire } = require('node:module')
const path = require('node:path')
const { attempt, build, hosts, mount, Page, Project } = require('../harness')
const { load } = require('../harness/versions')

const FOLDER = 'node_modules/.cache/sfcloom'
const FILES = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./first/*", "./second/*"] } } }',
  'second/types.ts': "import type { Base } from './base'\nexport interface Props extends Base {}",
  'second/base.ts':
    "import type { AriaAttributes } from 'vue'\nexport interface Base { a?: AriaAttributes['aria-label'] }",
  'App.vue': `<script setup lang="ts">import type { Props } from '@/types'; defineProps<Props>()</script>
<template><my-box /></template><style scoped>p { top: 0 }</style>`,
}
const isBox = (tag) => tag === 'my-box'

describe.each(hosts)('the compile cache on %s', (host) => {
  // A bundler that runs outside Jest's module registry has a copy of its own.
  const compilers = [load, createRequire(load.resolve('vue'))].map((from) => from('vue/compiler-sfc'))
  const cacheFiles = (project, folder = FOLDER) =>
    fs.existsSync(project.path(folder))
      ? fs.readdirSync(project.path(folder)).map((name) => project.path(`${folder}/${name}`))
      : []
  afterEach(() => jest.restoreAllMocks())

  /** Builds, and says whether Vue's compiler had anything to do. */
  async function run(project, options, config) {
    const spies = compilers.flatMap((compiler) =>
      ['parse', 'compileStyleAsync'].map((name) => jest.spyOn(compiler, name).mockClear()),
    )
    const built = await build(host, project, {
      options: { compilerOptions: { isCustomElement: isBox }, ...options },
      ...config,
    })
    const props = Object.keys(new Page(built).component.props)
    return { ...built, props, compiled: spies.some((spy) => spy.mock.calls.length > 0) }
  }

  test('a linked package that is pointed elsewhere is read again', async () => {
    const copy = (name) => ({
      [`store/${name}/index.d.ts`]: "export * from './props'",
      [`store/${name}/props.d.ts`]: `export interface Props { ${name}: string }`,
    })
    const app = FILES['App.vue'].replace('@/types', 'kit')
    const project = new Project({ 'App.vue': app, ...copy('plain'), ...copy('patched') })
    fs.mkdirSync(project.path('node_modules'))
    for (const name of ['plain', 'patched']) {
      fs.rmSync(project.path('node_modules/kit'), { force: true })
      fs.symlinkSync(project.path(`store/${name}`), project.path('node_modules/kit'), 'junction')
      expect((await run(project)).props).toEqual([name])
    }
  })

  test('a second build compiles nothing and gives the same output, in another checkout too', async () => {
    const first = await run(new Project(FILES), {}, { sourceMap: true })
    const copy = new Project(FILES, 'copy')
    fs.cpSync(first.project.path(FOLDER), copy.path(FOLDER), { recursive: true })
    for (const project of [first.project, copy]) {
      const again = await run(project, {}, { sourceMap: true })
      expect([first.compiled, again.compiled]).toEqual([true, false])
      expect([again.code, again.css, again.map.mappings]).toEqual([first.code, first.css, first.map.mappings])
    }
    expect(fs.readFileSync(cacheFiles(copy)[0], 'utf8')).not.toContain(path.dirname(first.project.root))
  })

  test.each([
    ['a type file', { 'second/base.ts': 'export interface Base { b?: string }' }],
    ['a file that was missing', { 'first/types.ts': 'export interface Props { b?: string }' }],
    [
      'tsconfig',
      {
        'tsconfig.json': '{ "compilerOptions": { "paths": { "@/types": ["./b.ts"] } } }',
        'b.ts': 'export interface Props { b?: 1 }',
      },
    ],
  ])('a change of %s is noticed', async (_, edits) => {
    const { project } = await run(new Project(FILES))
    expect((await run(project.write(edits))).props).toEqual(['b'])
  })

  test("a change of the bundler's alias is noticed", async () => {
    const project = new Project({
      ...FILES,
      'tsconfig.json': '{}',
      'other/types.ts': 'export interface Props { b?: 1 }',
    })
    const propsWith = async (folder) =>
      (await run(project, {}, { alias: () => ({ '@': project.path(folder) }) })).props
    expect([await propsWith('second'), await propsWith('other')]).toEqual([['a'], ['b']])
  })

  test('the mode and the options are part of the key', async () => {
    const { project } = await run(new Project(FILES))
    expect((await run(project, {}, { mode: 'production' })).compiled).toBe(true)
    expect((await run(project, { scopeSalt: 'x' })).compiled).toBe(true)
    expect((await run(project)).compiled).toBe(false)
  })

  test('a function is known by its answers, not by its text', async () => {
    const project = new Project(FILES)
    const closingOver = (name) => ({ compilerOptions: { isCustomElement: (tag) => tag === name } })
    expect((await run(project, closingOver('my-box'))).code).not.toContain('resolveComponent')
    expect((await run(project, closingOver('other'))).code).toContain('resolveComponent')
  })

  test('options with any other function are not cached', async () => {
    const project = new Project({ 'App.vue': '<template><p>a</p></template>' })
    for (const word of ['one', 'two']) {
      const rename = (node) => void (node.content === 'a' && (node.content = word))
      expect(
        (await mount(host, project, { options: { compilerOptions: { nodeTransforms: [rename] } } })).text(),
      ).toBe(word)
    }
    expect(cacheFiles(project)).toEqual([])
  })

  test('an error is reported again by the next build', async () => {
    const { project, errors } = await attempt(host, { 'App.vue': '<template><p v-else /></template>' })
    expect([errors.length, (await attempt(host, project)).errors]).toEqual([1, errors])
  })

  test('cache: false writes nothing, and a name moves it', async () => {
    const { project } = await run(new Project(FILES), { cache: false })
    await run(project, { cache: 'elsewhere' })
    expect([cacheFiles(project).length, cacheFiles(project, 'elsewhere').length]).toEqual([0, 1])
  })

  test.each([
    ['cut short', (text) => text.slice(0, -9)],
    ['altered', (text) => text.replaceAll('my-box', 'my-fox')],
    ['empty', () => ''],
  ])('a file that is %s only costs time', async (_, damage) => {
    const first = await run(new Project(FILES))
    for (const file of cacheFiles(first.project))
      fs.writeFileSync(file, damage(fs.readFileSync(file, 'utf8')))
    expect(await run(first.project)).toMatchObject({ compiled: true, code: first.code })
    expect((await run(first.project)).compiled).toBe(false)
  })

  test('a folder that cannot be written does no harm', async () => {
    expect((await run(new Project({ ...FILES, [FOLDER]: 'a file in the way' }))).props).toEqual(['a'])
  })

  test.each([
    ['full', 'writeFileSync', 'ENOSPC'],
    ['read-only', 'writeFileSync', 'EROFS'],
    ["another user's", 'renameSync', 'EPERM'],
  ])('a folder that is %s gives right builds, and keeps no half of a file', async (_, call, code) => {
    const { project } = await run(new Project(FILES))
    project.write({ 'second/base.ts': 'export interface Base { b?: string }' })
    const { [call]: original, writeFileSync } = fs
    const failing = jest.spyOn(fs, call).mockImplementation((file, ...rest) => {
      if (!String(file).startsWith(project.path(FOLDER))) return original(file, ...rest)
      if (code === 'ENOSPC') writeFileSync(file, rest[0].subarray(0, 99))
      throw Object.assign(new Error(code), { code })
    })
    expect([(await run(project)).props, (await run(project)).props]).toEqual([['b'], ['b']])
    expect(failing.mock.results.filter(({ type }) => type === 'throw')).toHaveLength(2)
    failing.mockRestore()
    expect((await run(project)).props).toEqual(['b'])
    expect([(await run(project)).compiled, cacheFiles(project).length]).toEqual([false, 1])
  })

  test('a client and a server build at once each get their own results, cold and again', async () => {
    const project = new Project(FILES)
    const both = async (options) =>
      (await Promise.all([false, true].map((server) => build(host, project, { server, options })))).map(
        ({ code }) => code,
      )
    const clean = await both({ cache: false })
    expect(clean.map((code) => code.includes('ssrRender'))).toEqual([false, true])
    expect([await both({}), await both({}), cacheFiles(project).length]).toEqual([clean, clean, 2])
  })

  test('two builds at once do no harm, though each is halfway through saving', async () => {
    const withAnother = (name, text) => ({
      [`${name}.vue`]: `<template><p>${text}</p></template>`,
      [`${name}.js`]: `export { default } from './App.vue'\nexport { default as other } from './${name}.vue'`,
    })
    const project = new Project({
      ...FILES,
      ...withAnother('first', 'long '.repeat(500)),
      ...withAnother('second', 'short'),
    })
    const compiles = async () => (await run(project, { compilerOptions: undefined })).compiled
    expect(await compiles()).toBe(true)

    const script = require.resolve('../harness/stalling-process.js')
    const entries = ['first.js', 'second.js']
    const processes = entries.map((entry) => fork(script, [host, project.root, entry], { execArgv: [] }))
    const nextMessage = async (child) =>
      (await Promise.race([once(child, 'message'), once(child, 'close')]))[0]
    try {
      expect(await Promise.all(processes.map(nextMessage))).toEqual(['stalled', 'stalled'])
      expect(await compiles()).toBe(false)
      for (const [index, text] of ['long long', 'short'].entries()) {
        project.write({ [`${entries[index]}.go`]: '' })
        expect(await nextMessage(processes[index])).toEqual({
          problems: [],
          code: expect.stringContaining(text),
        })
      }
    } finally {
      for (const child of processes) child.kill()
    }
    expect(cacheFiles(project)).toHaveLength(1)
    project.write({ 'main.js': fs.readFileSync(project.path('second.js')) })
    expect(await compiles()).toBe(false)
  })

  test.each([
    ['32 files', 50, 0, 31],
    ['256 MB', 5, 100, 2],
  ])('it keeps the newest %s, and other files in the folder stay', async (_, count, megabytes, kept) => {
    const names = Array.from(
      { length: count },
      (_, age) => `${FOLDER}/${String(age).padStart(40, '0')}.sfcloom`,
    )
    const project = new Project({ ...FILES, [`${FOLDER}/notes.txt`]: 'mine' })
    for (const [age, name] of names.entries()) {
      project.write({ [name]: '' })
      fs.truncateSync(project.path(name), megabytes * 2 ** 20)
      fs.utimesSync(project.path(name), 1000 - age, 1000 - age)
    }
    await run(project)
    const bytes = cacheFiles(project).reduce((sum, file) => sum + fs.statSync(file).size, 0)
    expect(bytes).toBeLessThanOrEqual(256 * 2 ** 20)
    expect(names.filter((name) => fs.existsSync(project.path(name)))).toEqual(names.slice(0, kept))
    expect(fs.readFileSync(project.path(`${FOLDER}/notes.txt`), 'utf8')).toBe('mine')
    expect((await run(project)).compiled).toBe(false)
  })
})
