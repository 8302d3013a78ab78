// Tests run on a dist/ that is updated a file at a time. It must never differ from what the source says now.
const { execFileSync } = require('node:child_process')
const fs = require('node:fs')
const path = require('node:path')
const { Dist } = require('../../scripts/dist')
const { Project } = require('../harness/project')

function repository() {
  const tsconfig = (include, options) =>
    JSON.stringify({ include, compilerOptions: { rootDir: '.', ...options } })
  const common = { target: 'es2022', lib: ['es5'], types: [], declaration: true }
  const project = new Project({
    'package.json': '{ "version": "1.0.0" }',
    'tsconfig.json': tsconfig(['shared', 'migrate', 'ditto'], {
      ...common,
      module: 'node16',
      outDir: 'dist',
    }),
    'ditto/tsconfig.json': tsconfig(['.'], { ...common, module: 'esnext', outDir: '../dist/ditto-esm' }),
    'ditto/index.ts': 'export const ditto = 1',
    'migrate/bin.ts': 'export = function run(): void {}',
    'shared/size.ts': 'export const size = 1',
    'shared/index.mts': "import { size } from './size.js'\nexport const sizes = [size]",
  })
  const update = (options) => new Dist(project.root).update(options)
  const read = (name) => fs.readFileSync(project.path(`dist/${name}`), 'utf8')
  const each = (look) =>
    Object.fromEntries(new Dist(project.root).list('dist').map((name) => [name, look(project.path(name))]))
  update({ declarations: true })
  return { project, update, read, each }
}

test('the files are those that tsc writes', () => {
  const { project, each } = repository()
  const texts = () => each((file) => fs.readFileSync(file, 'utf8'))
  const updated = texts()
  fs.rmSync(project.path('dist'), { recursive: true })
  for (const folder of ['.', 'ditto'])
    execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: project.path(folder) })
  new Dist(project.root).finish()
  expect(updated).toEqual(texts())
})

test('nothing is written when nothing has changed', () => {
  const { update, each } = repository()
  const identities = () => each((file) => [fs.statSync(file).ino, fs.statSync(file).mtimeMs])
  const before = identities()
  update()
  expect(identities()).toEqual(before)
})

test('an edit that is dated in the past is built, under a new build id', () => {
  const { project, update, read } = repository()
  const id = read('build-id')
  project.write({ 'shared/size.ts': 'export const size = 2', 'ditto/index.ts': 'export const ditto = 3' })
  fs.utimesSync(project.path('shared/size.ts'), 1, 1)
  update()
  expect(read('shared/size.js')).toContain('exports.size = 2')
  expect(read('ditto-esm/index.js')).toContain('export const ditto = 3')
  expect(read('build-id')).not.toBe(id)
})

test('a change of the config is built', () => {
  const { project, update, read } = repository()
  const config = fs.readFileSync(project.path('ditto/tsconfig.json'), 'utf8')
  project.write({ 'ditto/tsconfig.json': config.replace('esnext', 'commonjs') })
  update()
  expect(read('ditto-esm/index.js')).toContain('exports.ditto = 1')
})

test('output that something else changed or deleted comes back', () => {
  const { project, update, read } = repository()
  const outputs = () => ['shared/size.js', 'shared/index.mjs'].map(read)
  const before = outputs()
  project.write({ 'dist/shared/size.js': 'other', 'dist/shared/index.mjs': null })
  update()
  expect(outputs()).toEqual(before)
})

test('the output of a deleted source goes', () => {
  const { project, update } = repository()
  project.write({ 'shared/index.mts': null })
  update()
  expect(fs.readdirSync(project.path('dist/shared'))).toEqual(['size.js'])
})

test('a declaration that an edit elsewhere makes stale is absent until it is asked for', () => {
  const { project, update, read, each } = repository()
  expect(read('shared/index.d.mts')).toContain('number[]')
  project.write({ 'shared/size.ts': "export const size = 'large'" })
  update()
  expect(Object.keys(each(path.basename)).filter((name) => name.includes('.d.'))).toEqual([])
  update({ declarations: true })
  expect(read('shared/index.d.mts')).toContain('string[]')
})

test('a syntax error stops every run until it is mended', () => {
  const { project, update } = repository()
  project.write({ 'shared/size.ts': 'export const size = (' })
  expect(update).toThrow(/size\.ts\(1,22\): error/)
  expect(update).toThrow(/size\.ts\(1,22\): error/)
})
