const { browserTest } = require('../harness/browser')
const { modes, rollup, rollupConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const jsxApp = require('./jsx-app')
const typedApp = require('./typed-app')

const CONFIGS = {
  '@rollup/plugin-typescript': {
    imports: "import typescript from '@rollup/plugin-typescript'",
    plugins: 'vue(), typescript()',
  },
  '@rollup/plugin-babel': {
    imports: "import babel from '@rollup/plugin-babel'",
    plugins: `
      vue(),
      resolve({ browser: true, extensions: ['.js', '.ts'] }),
      babel({
        babelHelpers: 'bundled',
        extensions: ['.ts'],
        presets: [['@babel/preset-typescript', { allExtensions: true }]],
      })`,
  },
  '@rollup/plugin-babel 6, which goes by the name of the file': {
    imports: "import babel from 'rollup-plugin-babel-6'",
    plugins: `
      vue(),
      resolve({ browser: true, extensions: ['.js', '.ts'] }),
      babel({
        babelHelpers: 'bundled',
        extensions: ['.ts', '.vue'],
        exclude: /type=style/,
        presets: [['@babel/preset-typescript', { allExtensions: true }]],
      })`,
  },
  'rollup-plugin-typescript2, which checks types': {
    imports: "import typescript from 'rollup-plugin-typescript2'",
    plugins: 'vue(), typescript({ clean: true, include: /\\.ts$/ })',
  },
  'rollup-plugin-esbuild': {
    imports: "import esbuild from 'rollup-plugin-esbuild'",
    plugins: 'vue(), esbuild()',
  },
}

describe.each(modes)('in %s', (mode) => {
  browserTest.each(Object.keys(CONFIGS))('TypeScript runs and maps back through %s', async (name) => {
    const project = new Project(await installTools(), { ...typedApp.files, ...rollupConfig(CONFIGS[name]) })
    await rollup(project, mode)
    await typedApp.expectToWork(project)
  })

  browserTest(
    'JSX and TSX run through @rollup/plugin-babel, which also lowers the syntax of templates',
    async () => {
      const project = new Project(await installTools(), {
        ...jsxApp.files,
        ...rollupConfig({
          imports: "import babel from '@rollup/plugin-babel'",
          plugins: `vue(), babel({ babelHelpers: 'bundled', extensions: ['.js', '.jsx', '.tsx'], exclude: /node_modules/ })`,
        }),
        'babel.config.json': {
          targets: 'chrome 70',
          presets: ['@babel/preset-env', ['@babel/preset-typescript', { allExtensions: true, isTSX: true }]],
          plugins: ['@vue/babel-plugin-jsx'],
        },
      })
      await rollup(project, mode)
      await jsxApp.expectToWork(project)
      expect(project.read('dist/main.js')).not.toMatch(/\?\? ['"]nobody/)
    },
  )
})

test("rollup-plugin-typescript2 writes a component's declarations from its script, not its template", async () => {
  const project = new Project(await installTools(), {
    'index.ts': "export { default as Card } from './Card.vue'",
    'shims.d.ts': "declare module '*.vue' { const component: object; export default component }",
    'Card.vue': `<script lang="ts">
import { defineComponent } from 'vue'
export default defineComponent({ props: { heading: String } })
</script>
<template><h1>{{ heading as string }}</h1></template>`,
    'tsconfig.json': {
      compilerOptions: {
        declaration: true,
        module: 'esnext',
        moduleResolution: 'bundler',
        target: 'es2022',
        skipLibCheck: true,
        types: [],
      },
    },
    ...rollupConfig({
      ...CONFIGS['rollup-plugin-typescript2, which checks types'],
      more: "input: 'index.ts', external: ['vue'],",
    }),
  })
  await rollup(project, 'production')
  expect(project.read('dist/Card.vue.d.ts')).toMatch(/heading: StringConstructor[^]*export default/)
})

describe('beside @rollup/plugin-typescript, a block compiles as a .ts file does, with', () => {
  // Defining `size` resets what the constructor above it assigned.
  const CLASSES = `class Base { constructor() { Object.assign(this, { size: 1 }) } }
class Box extends Base { size?: number }`
  const BASE = {
    module: 'esnext',
    moduleResolution: 'bundler',
    skipLibCheck: true,
    types: [],
    lib: ['esnext'],
  }
  const tsconfig = (more, include = ['*.ts']) => ({ compilerOptions: { ...BASE, ...more }, include })
  const ASSIGNS = { target: 'es2022', useDefineForClassFields: false }

  test.each([
    [
      'a solution-style tsconfig',
      { tsconfig: './tsconfig.app.json' },
      {
        'tsconfig.json': {
          files: [],
          references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
        },
        'tsconfig.node.json': tsconfig({ target: 'es2022' }, ['rollup.config.mjs']),
        'tsconfig.app.json': tsconfig(ASSIGNS),
      },
    ],
    [
      'a tsconfig that only the plugin names',
      { tsconfig: './tsconfig.build.json' },
      { 'tsconfig.json': tsconfig({ target: 'es2022' }), 'tsconfig.build.json': tsconfig(ASSIGNS) },
    ],
    [
      "the plugin's own options",
      { compilerOptions: ASSIGNS },
      { 'tsconfig.json': tsconfig({ target: 'es2022' }) },
    ],
    ['no target', {}, { 'tsconfig.json': tsconfig({}) }],
  ])('%s', async (_, options, configs) => {
    const project = new Project(await installTools(), {
      ...configs,
      'main.js': `import App from './App.vue'\nimport { size } from './plain.ts'\nconsole.log(App.size, size)`,
      'plain.ts': `${CLASSES}\nexport const size = new Box().size`,
      'App.vue': `<script lang="ts">${CLASSES}\nexport default { size: new Box().size }</script>`,
      ...rollupConfig({
        imports: CONFIGS['@rollup/plugin-typescript'].imports,
        plugins: `vue(), typescript(${JSON.stringify(options)})`,
      }),
    })
    await rollup(project, 'production')
    expect(await project.run('node dist/main.js', { FORCE_COLOR: '0' })).toMatch(/^1 1$/m)
  })
})
