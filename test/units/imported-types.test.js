const fs = require('node:fs')
const { openProject } = require('../../dist/shared')
const { Project } = require('../harness')

const script = (code) => `<script setup lang="ts">${code}</script><template><p /></template>`
const project = new Project({
  'Inline.vue': script(`import { a } from './a'\ndefineProps<{ './b': '.' }>()\na.split('.', \`"./\`, /'./)`),
  'One.vue': script("import type { One } from './types'\ndefineProps<One>()"),
  'Two.vue': script("import type { Two } from './types'\ndefineProps<Two>()"),
  'types.ts': "export type { One } from './one'\nexport type { Two } from './two'",
  'one.ts': 'export interface One { one: string }',
  'two.ts': 'export interface Two { two: string }',
})

/** Compiles the components in turn, and gives the last. None has to wait, since no bundler is asked. */
function lastOf(...names) {
  const opened = openProject(project.root, fs)
  const build = opened.build({ cache: false }, { sourceMap: true, hot: true })
  return names.map((name) => build.component(opened.read(project.path(name)))).at(-1)
}

test('a script is the same whether or not a component before it imported types', () => {
  const [alone, after] = [lastOf('Inline.vue'), lastOf('One.vue', 'Inline.vue')]
  expect(after.script.toModule().code).toEqual(alone.script.toModule().code)
  expect(after.script.toModule().map).toEqual(alone.script.toModule().map)
  expect(after.script.owner.script.fingerprint).toBe(alone.script.owner.script.fingerprint)
})

test('a component does not depend on what a barrel re-exports by name for others', () => {
  const { files } = lastOf('One.vue', 'Two.vue').dependencies
  expect(files.filter((file) => file.endsWith('.ts')).sort()).toEqual(
    ['two.ts', 'types.ts'].map((name) => project.path(name)),
  )
})

test('imported types are compiled without waiting', () => {
  expect(lastOf('One.vue').script.owner.script.bindings.one).toBe('props')
})
