const { browserTest } = require('../harness/browser')
const { rollup, rollupConfig, webpack, webpackConfig } = require('./harness/bundlers')
const { install, packed } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit } = require('./harness/visit')

const files = {
  ...webpackConfig({ rules: `{ test: /\\.ts$/, loader: 'esbuild-loader' }` }),
  ...rollupConfig({ imports: "import esbuild from 'rollup-plugin-esbuild'", plugins: 'vue(), esbuild()' }),
  'tsconfig.json': { extends: './tsconfig.base.json' },
  'tsconfig.base.json': { compilerOptions: { paths: { '@types/*': ['./types/*'] } } },
  'types/card.ts': `
    import type { Sized } from 'design-system'
    export interface CardProps extends Sized { title: string }`,
  'node_modules/design-system/package.json': { name: 'design-system', types: 'types.d.ts' },
  'node_modules/design-system/types.d.ts': 'export interface Sized { wide?: boolean }',
  'App.vue': `<script setup>import Card from './Card.vue'</script><template><Card title="Hello" wide /></template>`,
  'Card.vue': `
    <script setup lang="ts">
    import type { CardProps } from '@types/card'
    defineProps<CardProps>()
    </script>
    <template><p>{{ title }} {{ wide }}</p></template>`,
}
const withMappedType = {
  ...files,
  'Card.vue': files['Card.vue'].replace('<CardProps>', '<{ [K in keyof CardProps]: CardProps[K] }>'),
}

describe.each([
  ['no TypeScript', 'without-typescript', {}, /Cannot find module/, 'typescript@6'],
  ['TypeScript 7', 'typescript-7', { typescript: '7.1.2' }, /^7\./, '@typescript/typescript6'],
])('with %s installed', (_, name, add, installedVersion, serving) => {
  browserTest.each([
    ['webpack', webpack],
    ['Rollup', rollup],
  ])('%s finds prop types through tsconfig paths and in packages', async (_, build) => {
    const project = new Project(
      await install(name, { from: 'esbuild', add: { sfcloom: packed, ...add } }),
      files,
    )
    const { output } = await project.attempt("node --print require('typescript/package.json').version")
    expect(output).toMatch(installedVersion)

    await build(project, 'production')
    expect(await (await visit(project.filesIn('dist'))).text('#app')).toBe('Hello true')
  })

  test('a type that needs the checker names the package to install', async () => {
    const installed = await install(name, { from: 'esbuild', add: { sfcloom: packed, ...add } })
    const { output } = await new Project(installed, withMappedType).attempt('rollup --config')
    expect(output).toContain(`npm install -D ${serving}\``)
  })
})

test('TypeScript 6 beside 7 reads such a type', async () => {
  const add = { sfcloom: packed, typescript: '7.1.2', '@typescript/typescript6': '6.0.2' }
  const project = new Project(await install('typescript-6-and-7', { from: 'esbuild', add }), withMappedType)
  await rollup(project, 'production')
  expect(project.read('dist/main.js')).toContain('wide: { type: Boolean }')
})
