const path = require('node:path')
const dialects = require('./dialect-specs')
const { install } = require('./harness/install')
const { Project } = require('./harness/project')
const { components, spec, specCount } = require('./jest-app')

const BABEL = { '\\.vue$': 'sfcloom/jest', '\\.[jt]sx?$': 'babel-jest' }
const TS_JEST = { '\\.vue$': 'sfcloom/jest', '\\.ts$': 'ts-jest', '\\.js$': 'babel-jest' }
const SWC = { '\\.vue$': 'sfcloom/jest', '\\.[jt]s$': '@swc/jest' }
const ESM = { extensionsToTreatAsEsm: ['.vue', '.ts'] }
const WITH_MODULES = { NODE_OPTIONS: '--experimental-vm-modules' }
const app = { ...components, 'app.test.js': spec }

async function setUp(files, config = {}, from = 'jest') {
  return new Project(await install(from, { from }), {
    'package.json': { name: 'app', type: config.extensionsToTreatAsEsm ? 'module' : 'commonjs' },
    '.babelrc': {
      presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
    },
    'tsconfig.json': {
      compilerOptions: { strict: true, target: 'es2020', esModuleInterop: true, types: [] },
    },
    'jest.config.json': {
      testEnvironment: 'jsdom',
      testEnvironmentOptions: { customExportConditions: ['node', 'node-addons'] },
      cacheDirectory: '<rootDir>/.cache',
      coverageReporters: ['json'],
      collectCoverageFrom: ['src/*Lines.vue'],
      moduleNameMapper: { '^@/(.*)$': '<rootDir>/src/$1' },
      transform: BABEL,
      ...config,
    },
    ...files,
  })
}

const passed = (count) => new RegExp(`Tests: +${count} passed, ${count} total`)

/** The lines of a file on which a statement starts that never ran, and those of the statements that did. */
function coverageOf(project, name) {
  const { s, statementMap } = JSON.parse(project.read('coverage/coverage-final.json'))[
    path.join(project.root, name)
  ]
  const lines = (ran) =>
    Object.keys(s).flatMap((id) => (s[id] > 0 === ran ? statementMap[id].start.line : []))
  return { missed: lines(false), ran: lines(true) }
}

function expectCoverage(project, provider) {
  const [setup, plain] = ['src/Lines.vue', 'src/PlainLines.vue'].map((name) => coverageOf(project, name))
  // V8 counts lines, and Babel statements.
  expect([setup.missed, plain.missed]).toEqual(
    provider === 'v8'
      ? [
          [16, 17, 18],
          [9, 10],
        ]
      : [[17], [9]],
  )
  expect(setup.ran).toEqual(expect.arrayContaining([13, 21]))
  expect(plain.ran).toContain(6)
}

test.each([
  ['jest', 'babel-jest', 'CommonJS', 'babel', {}],
  ['jest', 'babel-jest', 'ES modules', 'v8', ESM],
  ['jest', 'ts-jest', 'CommonJS', 'babel', { transform: TS_JEST }],
  ['jest', '@swc/jest', 'CommonJS', 'v8', { transform: SWC }],
  ['jest', '@swc/jest', 'ES modules', 'babel', { transform: SWC, ...ESM }],
  [
    'jest-29',
    'no transformer for .ts',
    'CommonJS',
    'v8',
    { transform: { '\\.vue$': 'sfcloom/jest', '\\.js$': 'babel-jest' } },
  ],
  ['jest-28', 'babel-jest', 'ES modules', 'babel', ESM],
])('%s with %s, as %s, with coverage by %s', async (from, _transformer, kind, provider, config) => {
  const project = await setUp(app, config, from)
  const env = kind === 'ES modules' ? WITH_MODULES : {}
  expect(await project.run(`jest --coverage --coverageProvider ${provider}`, env)).toMatch(passed(specCount))
  expectCoverage(project, provider)
})

test("Vue CLI's test:unit, on Jest 27", async () => {
  const plugins = ['babel', 'typescript', 'unit-jest'].map((name) => [`@vue/cli-plugin-${name}`, '*'])
  const project = new Project(await install('vue-cli-jest', { from: 'vue-cli-jest' }), {
    ...components,
    'src/Decorated.vue': `<script>
      const named = (target) => void (target.__vccOpts = { name: 'Decorated' })
      @named
      export default class Card {}
      </script>`,
    'tests/unit/app.spec.js': `${spec}
      test('decorators', () => expect(require('@/Decorated.vue').default.name).toBe('Decorated'))`,
    'package.json': { name: 'app', devDependencies: Object.fromEntries(plugins) },
    'babel.config.js': "module.exports = { presets: ['@vue/cli-plugin-babel/preset'] }",
    'tsconfig.json': {
      compilerOptions: {
        target: 'esnext',
        module: 'esnext',
        moduleResolution: 'node',
        esModuleInterop: true,
        types: [],
      },
    },
    'jest.config.js': `
      module.exports = {
        preset: '@vue/cli-plugin-unit-jest/presets/typescript-and-babel',
        transform: { '^.+\\\\.vue$': 'sfcloom/jest' },
        cacheDirectory: '<rootDir>/.cache',
        coverageReporters: ['json'],
      }`,
  })
  expect(await project.run('vue-cli-service test:unit --coverage')).toMatch(passed(specCount + 1))
  expectCoverage(project, 'babel')
})

test('the dialects, in components and in scripts', async () => {
  const options = { legacySyntax: true, reactivityTransform: true }
  const transform = { '\\.(vue|[jt]s)$': ['sfcloom/jest', options], '\\.[jt]s$': 'babel-jest' }
  const project = await setUp(dialects.files, { transform })
  expect(await project.run('jest')).toMatch(passed(dialects.count))
})

test('every way to write a script, Pug, custom blocks, and options from a file', async () => {
  const template = '<template><p>{{ word }}</p></template>'
  const definition = "{ data: () => ({ word: 'yes' }) }"
  const decorator = `const Options = (options: object) => (target: any) => { target.__vccOpts = options }`
  const shapes = {
    Specifier: `<script>const a = ${definition}, b = 1\nexport { a as default, b }</script>${template}`,
    Reexport: `<script>export { default } from './definition.js'</script>${template}`,
    Renamed: `<script>export { named as default } from './definition.js'</script>${template}`,
    Split: `<script>export /* the */\ndefault ${definition} // end</script>${template}`,
    CommonJs: `<script>module.exports = ${definition}</script>${template}`,
    Functional: `<script>import { h } from 'vue'\nexport default function Own() { return h('p', Own.word) }\nOwn.word = 'yes'</script>`,
    Class: `<script lang="ts">${decorator}\n@Options(${definition})\nexport default class Card {}</script>${template}`,
    Nameless: `<script lang="ts">${decorator}\n@Options(${definition})\nexport default class {}</script>${template}`,
    Tsx: `<script lang="tsx">const word: string = 'yes'\nexport default { render: () => <p>{word}</p> }</script>`,
    Both: `<script>export const word = 'yes'</script><script setup>const other = 1</script>${template}`,
    Pug: '<template lang="pug">\ninclude ./part.pug\n</template>',
    Element: '<template><my-tag>yes</my-tag></template>',
    Block: `${template}<script>export default {}</script><words lang="js">export default (c) => Object.assign(c, ${definition})</words><docs>no code</docs>`,
    Required: `<script src="./parts/required.js"></script>${template}`,
    Unchecked: `<script src="./parts/unchecked.ts"></script>${template}`,
    Bound: `<script src="./definition.js"></script>${template}<style>p { color: v-bind(word) }</style>`,
    Named: `<script setup>import { useCssModule } from 'vue'\nconst word = useCssModule('theme').yes</script>${template}<style module="theme"></style>`,
  }
  const project = await setUp(
    {
      ...Object.fromEntries(Object.entries(shapes).map(([name, text]) => [`${name}.vue`, text])),
      'definition.js': `export const named = ${definition}\nexport default named`,
      'parts/required.js': "module.exports = require('../definition.js').named",
      'parts/unchecked.ts':
        "import { named } from './../definition.js'\nconst wrong: string = named\nexport default wrong",
      'part.pug': 'p yes',
      '.babelrc': { presets: ['@babel/preset-env'], plugins: ['@vue/babel-plugin-jsx'] },
      'tsconfig.json': { compilerOptions: { experimentalDecorators: true, jsx: 'preserve' } },
      'vue-transformer.js': `
        module.exports = require('sfcloom/jest').createTransformer({
          customBlocks: ['words'],
          compilerOptions: { isCustomElement: (tag) => tag === 'my-tag' },
        })`,
      'shapes.test.js': `
        import { mount } from '@vue/test-utils'
        const global = { config: { warnHandler(message) { throw new Error(message) } } }
        test.each(${JSON.stringify(Object.keys(shapes))})('%s', (name) => {
          const loaded = require('./' + name + '.vue')
          expect(mount(loaded.default ?? loaded, { global }).text()).toBe('yes')
        })`,
    },
    { transform: { '\\.vue$': './vue-transformer.js', '\\.js$': 'babel-jest' } },
  )
  const output = await project.run('jest')
  expect(output).toMatch(passed(Object.keys(shapes).length))
  expect(output).not.toContain('sfcloom:')
})

test("no edit of a file that a component depends on leaves Jest's cache stale", async () => {
  const project = await setUp({
    'src/Card.vue': `
      <script setup lang="ts">
      import type { Props } from '@/props'
      defineProps<Props>()
      </script>
      <template lang="pug">
      include ./part.pug
      </template>`,
    'src/props.ts': "export type { Props } from 'aliased'",
    'src/first.ts': 'export interface Props { a?: string }',
    'src/second.ts': 'export interface Props { c?: string }',
    'src/part.pug': 'p one',
    'src/Outside.vue': '<template src="./outside.html"></template>',
    'src/outside.html': '<p>one</p>',
    'tsconfig.json': { compilerOptions: { paths: { aliased: ['./src/first.ts'] } } },
    'print.test.js': `
      import { mount } from '@vue/test-utils'
      import Card from '@/Card.vue'
      import Outside from '@/Outside.vue'
      test('prints', () => process.stdout.write(\`[\${Object.keys(Card.props)} \${mount(Card).text()} \${mount(Outside).text()}]\`) && undefined)`,
  })
  expect(await project.run('jest')).toContain('[a one one]')
  project.write({ 'src/first.ts': 'export interface Props { b?: string }', 'src/outside.html': '<p>two</p>' })
  expect(await project.run('jest')).toContain('[b one two]')
  project.write({ 'src/part.pug': 'p two' })
  expect(await project.run('jest')).toContain('[b two two]')
  project.write({ 'tsconfig.json': { compilerOptions: { paths: { aliased: ['./src/second.ts'] } } } })
  expect(await project.run('jest')).toContain('[c two two]')
})

test('a message is printed from the cache too, and has the level that the options give', async () => {
  const files = {
    'Old.vue':
      "<script setup>import { defineProps } from 'vue'; defineProps([])</script><template><p /></template>",
    'old.test.js': "import Old from './Old.vue'; test('loads', () => expect(Old.props).toEqual([]))",
  }
  const project = await setUp(files)
  const notice = /Old\.vue:1:24: .* \[deprecated-syntax\]/
  for (let run = 0; run < 2; run++) expect(await project.run('jest')).toMatch(notice)
  const at = (level) =>
    setUp(files, {
      transform: { ...BABEL, '\\.vue$': ['sfcloom/jest', { messages: { 'deprecated-syntax': level } }] },
    })
  expect(await (await at('off')).run('jest')).not.toMatch(notice)
  await expect((await at('error')).run('jest')).rejects.toThrow(notice)
})

test('the checks are off unless asked for', async () => {
  const files = {
    'Typo.vue': '<script setup>const count = 1</script><template>{{ cuont }}</template>',
    'typo.test.js': "import Typo from './Typo.vue'; test('loads', () => expect(Typo.render).toBeDefined())",
  }
  expect(await (await setUp(files)).run('jest')).not.toMatch('unknown-name')
  const asked = await setUp(files, {
    transform: { ...BABEL, '\\.vue$': ['sfcloom/jest', { checks: 'log' }] },
  })
  expect(await asked.run('jest')).toMatch(/Typo\.vue:1:52: .* \[unknown-name\]/)
})

test("what is in globals['vue-jest'] applies, or gets a warning", async () => {
  const project = await setUp(
    {
      'Card.vue': `
        <script setup>const word = $ref('yes')</script>
        <template lang="pug">
        include /part.pug
        </template>
        <notes>one</notes><notes>two</notes>`,
      'pug/part.pug': 'p [[ word ]]',
      'Coffee.vue':
        '<script lang="coffee">\nexport default\n  data: -> word: "yes"\n</script><template>[[ word ]]</template>',
      'components.json': { compilerOptions: { jsx: 'react', jsxFactory: 'tagOf' } },
      'Typed.vue':
        '<script lang="tsx">const tagOf = (tag: string) => tag; export default { tag: <b /> }</script>',
      'notes.js': `exports.process = ({ blocks, componentNamespace }) =>
        [componentNamespace + '.notes = ' + JSON.stringify(blocks.map((block) => block.content))]`,
      'card.test.js': `
        import { mount } from '@vue/test-utils'
        import Card from './Card.vue'
        import Coffee from './Coffee.vue'
        import Typed from './Typed.vue'
        test('all', () =>
          expect([mount(Card).text(), mount(Coffee).text(), Card.notes, Typed.tag]).toEqual(['yes', 'yes', ['one', 'two'], 'b']))`,
    },
    {
      globals: {
        'vue-jest': {
          compilerOptions: { delimiters: ['[[', ']]'], refTransform: true },
          pug: { basedir: './pug' },
          transform: { notes: './notes.js', '^scss$': './scss.js' },
          resources: { scss: ['variables.scss'] },
          tsConfig: 'components.json',
        },
      },
    },
  )
  const output = await project.run('jest')
  expect(output).toMatch(passed(1))
  expect(output.match(/(?<=globals\['vue-jest'\]\.)\S+(?= has no effect)/g)).toEqual([
    'resources',
    "transform['^scss$']",
  ])
})

test('a mistake is reported with its place and the way out', async () => {
  const mistakes = {
    Template: ['<template>\n  <p v-if>a</p>\n</template>', /Template\.vue:2:6: v-if.* is missing expression/],
    Script: [
      '<template>a</template>\n<script>\nexport default { a b }\n</script>',
      /Script\.vue:3:20: Unexpected token/,
    ],
    Dropped: [
      '<script setup="props">\nexport const a = 1\n</script>',
      /Dropped\.vue:2:1: .*`legacySyntax: true`/,
    ],
    Jsx: [
      '<script lang="jsx">\nexport default () => <p />\n</script>',
      /Jsx\.vue:2:22: .*'jsx' isn't currently enabled.* gives \.js files/,
    ],
    Language: [
      '<script lang="elm">a</script>',
      /Language\.vue has a block in the language "elm".* `transform`/,
    ],
  }
  const project = await setUp({
    ...Object.fromEntries(Object.entries(mistakes).map(([name, [text]]) => [`${name}.vue`, text])),
    'jest.config.json': '',
    'config.js': `module.exports = {
      cacheDirectory: '<rootDir>/.cache',
      transform: { '\\\\.vue$': ['sfcloom/jest', { customElement: /x/ }], '\\\\.js$': 'babel-jest' },
    }`,
    'load.test.js': `test.each(${JSON.stringify(Object.keys(mistakes))})('%s', (name) => void require('./' + name + '.vue'))`,
  })
  const { output } = await project.attempt('jest -c config.js')
  for (const [, message] of Object.values(mistakes)) expect(output).toMatch(message)
  expect(output).toContain('which Jest drops when it runs tests in several processes')
})
