const { spawnSync } = require('node:child_process')
const fs = require('node:fs')
const os = require('node:os')
const path = require('node:path')
const { needsDeclarations } = require('../harness/declarations')

needsDeclarations()

let project
const write = (name, text) => fs.writeFileSync(path.join(project, name), text)
const node = (...args) => {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' })
  return stdout + stderr
}

beforeAll(() => {
  project = fs.mkdtempSync(path.join(os.tmpdir(), 'sfcloom-ditto-'))
  fs.mkdirSync(path.join(project, 'node_modules'))
  for (const name of ['sfcloom', 'vue']) {
    const folder = path.dirname(require.resolve(`${name}/package.json`))
    fs.symlinkSync(folder, path.join(project, 'node_modules', name), 'junction')
  }
})
afterAll(() => fs.rmSync(project, { recursive: true }))

test.each([
  ['use.cjs', `const { default: byDefault, dittoRef } = require('sfcloom/ditto'), { ref } = require('vue')`],
  ['use.mjs', `import byDefault, { dittoRef } from 'sfcloom/ditto'; import { ref } from 'vue'`],
])('%s gets dittoRef by name and as the default', (name, imports) => {
  write(
    name,
    `${imports}\nconsole.log(JSON.stringify([byDefault === dittoRef, dittoRef({ original: ref([1]) }).value]))`,
  )
  expect(node(name)).toBe('[true,[{}]]\n')
})

test('a bundle gets ES modules that import only vue', () => {
  const { metafile } = require('esbuild').buildSync({
    stdin: { contents: `export * from 'sfcloom/ditto'`, resolveDir: project },
    bundle: true,
    format: 'esm',
    external: ['vue'],
    metafile: true,
    write: false,
  })
  const inputs = Object.entries(metafile.inputs).filter(([name]) => name !== '<stdin>')
  expect(inputs.filter(([name, { format }]) => format !== 'esm' || !name.includes('ditto'))).toEqual([])
  expect(new Set(Object.values(metafile.outputs)[0].imports.map((it) => it.path))).toEqual(new Set(['vue']))
})

const TYPED_USE = `
import { computed, ref } from 'vue'
import { dittoRef, type Ditto } from 'sfcloom/ditto'

declare module 'sfcloom/ditto' {
  interface DittoMeta<T> {
    $touched: boolean
    $initial: T
  }
}

type Json = string | Json[] | { [key: string]: Json }
interface Form { done: boolean; due: Date; owner: { name: string } | null; rows: { id: number; sub: Form[] }[] }
const original = ref<Form>({ done: false, due: new Date(), owner: null, rows: [] })
const ditto = dittoRef({
  original,
  metaKeys: ['$touched', '$initial'],
  onCreated({ ditto, original }) {
    ditto.$initial = original.value
    // @ts-expect-error
    ditto.$touched = 'yes'
  },
})
export const whole: Ditto<Form> = ditto.value
export const id: number = ditto.value.rows[0].sub[0].rows[0].id.$initial
export const touched: boolean[] = [ditto.value.rows.$touched, ...ditto.value.rows.map((row) => row.$touched)]
export const name: string | undefined = ditto.value.owner.name?.$initial
export const length: number = dittoRef({ original: computed(() => 'a') }).value.$initial.length
export const ofJson = (json: Ditto<Json>): boolean => json.$touched
export const ofAny = (node: Ditto<any>): boolean => node.$touched && node.whatever.$touched
ditto.value.done.$initial = Math.random() > 0.5
// @ts-expect-error
ditto.value.due.getTime
// @ts-expect-error
ditto.value.missing
`

test.each([
  ['bundler', 'esnext', ['use.ts']],
  ['node16', 'node16', ['use.mts', 'use.cts']],
  ['node10', 'commonjs', ['use.ts']],
])('DittoMeta can be augmented under %s resolution', (moduleResolution, module, files) => {
  for (const file of files) write(file, TYPED_USE)
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, target: 'es2020', types: [] }
  write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { ...compilerOptions, module, moduleResolution }, files }),
  )
  expect(node(require.resolve('typescript/bin/tsc'))).toBe('')
})
