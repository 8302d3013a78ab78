const fs = require('node:fs')
const { Build, loadComponent, Workspace } = require('../../dist/shared')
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

function startBuild() {
  const { root } = project
  const settings = { root, isProduction: false, isServer: false, sourceMap: true, hot: true }
  return new Build(new Workspace(root, fs), { cache: false }, settings)
}

/** Compiles the components in turn, and gives the last. */
async function lastOf(...names) {
  const build = startBuild()
  let loaded
  for (const name of names)
    loaded = await loadComponent(build.workspace.snapshot.read(project.path(name)), '', build)
  return loaded
}

test('a script is the same whether or not a component before it imported types', async () => {
  const [alone, after] = [await lastOf('Inline.vue'), await lastOf('One.vue', 'Inline.vue')]
  expect(after.component.script.output).toEqual(alone.component.script.output)
  expect(after.component.script.fingerprint).toBe(alone.component.script.fingerprint)
})

test('a component does not depend on what a barrel re-exports by name for others', async () => {
  const { files } = (await lastOf('One.vue', 'Two.vue')).dependencies
  expect(files.filter((file) => file.endsWith('.ts')).sort()).toEqual(
    ['two.ts', 'types.ts'].map((name) => project.path(name)),
  )
})

test('imported types are compiled without waiting', () => {
  const { importedTypes, inputs, vue } = startBuild().startTask()
  const filename = project.path('One.vue')
  const { descriptor } = vue.compiler.parse(fs.readFileSync(filename, 'utf8'), { filename })
  const compile = (compiler, prepared, fs) => compiler.compileScript(prepared, { id: 'one', fs })
  const { result } = importedTypes.attempt({ descriptor, vue, inputs, parserPlugins: [], compile })
  expect(result.script.bindings.one).toBe('props')
})
