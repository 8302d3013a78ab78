const fs = require('node:fs')
const path = require('node:path')
const { failuresIn, manyProjects } = require('./jest-runs')

const VUE = { '\\.vue$': 'sfcloom/jest' }
const BABEL = { ...VUE, '\\.[jt]sx?$': 'babel-jest' }
const TS_JEST = { ...VUE, '\\.tsx?$': 'ts-jest', '\\.js$': 'babel-jest' }
const SWC = { ...VUE, '\\.[jt]sx?$': '@swc/jest' }
const ENV = ['@babel/preset-env', { targets: { node: 'current' } }]
const tsconfig = { compilerOptions: { target: 'es2020', esModuleInterop: true, jsx: 'preserve', types: [] } }

/** A test file, in which each component must render "yes". */
const rendersYes = (names) => `
  const { createSSRApp } = require('vue')
  const { renderToString } = require('vue/server-renderer')
  test.each(${JSON.stringify(names)})('%s', async (name) => {
    const loaded = require('./' + name)
    expect(await renderToString(createSSRApp(loaded.default ?? loaded))).toBe('<p>yes</p>')
  })`

const withTest = (components, more) => ({
  ...components,
  'all.test.js': rendersYes(Object.keys(components)),
  ...more,
})

const WORD = '<template><p>{{ word }}</p></template>'
const HIDES_GLOBALS = `
  <template><p>{{ Number('1') + Object.keys({}).length === 1 ? word : 'no' }}</p></template>
  <script>
  import Number from './Bare.vue'
  import Object from './Bare.vue'
  import Proxy from './Bare.vue'
  export default { components: { Number, Object, Proxy }, data: () => ({ word: 'yes' }) }
  </script>
  <style module></style>`

const NEED_NO_BABEL = {
  'Bare.vue': '<template><p>yes</p></template>',
  'Common.vue': `${WORD}<script>module.exports = { data: () => ({ word: 'yes' }) }</script>`,
  'Both.vue': `${WORD}<script>module.exports = exports = { data: () => ({ word: 'yes' }) }</script>`,
  'Default.vue': `${WORD}<script>exports.default = { data: () => ({ word: 'yes' }) }</script>`,
  'Aliases.vue':
    '<template><p>yes</p></template><i18n src="@texts/a.json" /><style src="@theme/a.css?rtl" />',
  'Setup.vue': `${WORD}<script setup>const word = require('./word.js')</script>`,
  'Globals.vue': HIDES_GLOBALS,
  'Again.vue': "<script>export * from './Live.vue'; export { default } from './Bare.vue'</script>",
  'Live.vue': `${WORD}<script>
    import { count, add, default as Circle } from './Circle.vue'
    import * as all from './Circle.vue'
    import yes from './word.js'
    export const [first] = [1]
    const shadowed = (count) => count
    add()
    export default { data: () => ({ word: { count }.count === all.count && count === shadowed(1) && Circle.back() && yes }) }
    </script>`,
  'Circle.vue': `<template><p>yes</p></template><script>
    import Live, { first } from './Live.vue'
    export let count = 0
    export function add() { count += this ? 2 : 1 }
    export default { back: () => Live.render && first }
    </script>`,
}
const needNoBabel = (more) => withTest(NEED_NO_BABEL, { 'word.js': "module.exports = 'yes'", ...more })

const needBabel = withTest(
  {
    'Meta.vue': `${WORD}<script setup lang="ts">const word: string = import.meta.env.WORD</script>`,
    'PlainMeta.vue': `${WORD}<script setup>const word = import.meta.env.WORD</script>`,
    'Tsx.vue': `<script lang="tsx">const word: string = 'yes'; export default () => <p>{word}</p></script>`,
    'Generic.vue': `${WORD}<script setup lang="ts">import { ref } from 'vue'; const word = ref<String>('yes')</script>`,
  },
  {
    'tsconfig.json': tsconfig,
    '.babelrc.js': `
      const meta = () => ({ visitor: { MetaProperty: (at) => at.replaceWithSourceString("({ env: { WORD: 'yes' } })") } })
      module.exports = { presets: [${JSON.stringify(ENV)}], plugins: [meta, '@vue/babel-plugin-jsx'] }`,
  },
)

test('components run with whatever transformers and Babel config a project has', async () => {
  const projects = {
    nothing: { config: { transform: VUE }, files: needNoBabel() },
    'no-config': { config: { transform: BABEL }, files: needNoBabel() },
    'keeps-modules': {
      config: { transform: BABEL },
      files: needNoBabel({ '.babelrc': { presets: [['@babel/preset-env', { modules: false }]] } }),
    },
    'out-of-reach': {
      config: { transform: BABEL },
      files: needNoBabel({ '.babelrc': { presets: [ENV], only: ['./*.test.js', './word.js'] } }),
    },
    whole: { config: { transform: BABEL }, files: needNoBabel({ '.babelrc': { presets: [ENV] } }) },
    'swc-alone': { config: { transform: SWC }, files: needNoBabel() },
    'ts-jest-then-babel': { config: { transform: TS_JEST }, files: needBabel },
    'swc-and-babel': { config: { transform: SWC }, files: needBabel },
    'babel-without-types': { config: { transform: BABEL }, files: needBabel },
    'const-enum': {
      config: { transform: TS_JEST },
      files: withTest(
        {
          'Enum.vue': `<template><p>{{ Size.Big === 3 && Said.Yes }}</p></template><script setup lang="ts">
            import { Answer as Said, plain } from './barrel'
            import { Size } from './enums'
            if (plain !== Size.Small) throw new Error('lost')
            </script>`,
        },
        {
          'tsconfig.json': tsconfig,
          'barrel.ts': "export * from './enums'",
          'enums.ts': `
            export const enum Answer { Yes = 'yes' }
            export const enum Size { Small = 2, Big }
            export const plain = 2`,
        },
      ),
    },
    'es-modules': {
      config: { transform: VUE, extensionsToTreatAsEsm: ['.vue'] },
      files: {
        ...NEED_NO_BABEL,
        'package.json': { type: 'module' },
        'all.test.js': `
          import { createSSRApp } from 'vue'
          import { renderToString } from 'vue/server-renderer'
          import Globals from './Globals.vue'
          test('globals', async () => expect(await renderToString(createSSRApp(Globals))).toBe('<p>yes</p>'))`,
      },
    },
    broken: {
      config: { transform: VUE },
      files: {
        'Template.vue': '<template>\n  <p v-if>a</p>\n</template>',
        'Language.vue': '<script lang="elm">a</script>',
        'Jsx.vue': '<script lang="jsx">\nexport default () => <p />\n</script>',
        'all.test.js': `
          test('template', () => void require('./Template.vue'))
          test('jsx', () => void require('./Jsx.vue'))
          describe('hook', () => {
            beforeEach(() => void require('./Language.vue'))
            test('language', () => {})
          })`,
      },
    },
  }
  const project = await manyProjects(projects)
  const failures = await failuresIn(project, '-i', { NODE_OPTIONS: '--experimental-vm-modules' })
  expect(failures).toEqual({
    ...Object.fromEntries(Object.keys(projects).map((name) => [`${name}/all.test.js`, ''])),
    'broken/all.test.js': expect.stringMatching(
      /Template\.vue:2:6: v-if[^]*Jsx\.vue:2:22: .*plain JavaScript[^]*Language\.vue has a block in the language "elm"/,
    ),
  })
})

test.each(['babel', 'v8'])(
  'coverage by %s counts what the user wrote, and nothing else',
  async (provider) => {
    const components = {
      'Parent.vue': `<template>\n<Bare v-if="shown" @click="toggle" />\n<i v-else />\n</template>
      <script>
      import Bare from './Bare.vue'
      import * as vue from 'vue'
      export default {
        components: { Bare },
        data: () => ({ shown: vue.ref(true), toggle: null }),
      }
      </script>`,
      'Setup.vue': `<template><Bare /></template>
      <script setup>
      import Bare from './Bare.vue'
      const props = defineProps(['a'])
      </script>`,
      'Outside.vue': `${WORD}<script src="./outside.js"></script>`,
      // V8 counts the branch that JSX makes of this in a `.jsx` file too.
      ...(provider === 'babel' && {
        'Slots.vue': `<script lang="jsx">
        import Bare from './Bare.vue'
        const slots = {}
        export default () => <Bare>{slots}</Bare>
        </script>`,
      }),
    }
    const files = withTest(components, {
      '.babelrc': { presets: [ENV], plugins: ['@vue/babel-plugin-jsx'] },
      'Bare.vue': '<template><p>yes</p></template>',
      'outside.js': "export default {\n  data: () => ({ word: 'yes' }),\n}",
      'ignored.js':
        "export const a = 1\n/* istanbul ignore next */\n/* c8 ignore next */\nexport default function () { return 'never' }",
      'Untested.vue': '<script>\nconsole.log(1)\nexport default {}\n</script>',
      'ignored.test.js': "test('loads', () => expect(require('./ignored.js').a).toBe(1))",
    })
    const transform = {
      '\\.(vue|js)$': ['sfcloom/jest', { reactivityTransform: true }],
      '\\.js$': 'babel-jest',
    }
    const covered = [
      ...Object.keys(components).filter((name) => name !== 'Outside.vue'),
      'outside.js',
      'ignored.js',
    ]
    const project = await manyProjects(
      { app: { config: { transform }, files } },
      { collectCoverageFrom: [...covered, 'Untested.vue'] },
    )
    expect(await failuresIn(project, `-i --coverage --coverageProvider ${provider}`)).toEqual({
      'app/all.test.js': '',
      'app/ignored.test.js': '',
    })
    const isFull = ({ s, f, b }) =>
      [s, f, b]
        .flatMap(Object.values)
        .flat()
        .every((count) => count > 0)
    const report = Object.values(JSON.parse(project.read('coverage/coverage-final.json')))
    expect(Object.fromEntries(report.map((each) => [path.basename(each.path), isFull(each)]))).toEqual({
      ...Object.fromEntries(covered.map((name) => [name, true])),
      'Untested.vue': false,
    })
  },
)

test('a second run compiles nothing, whichever worker gets a component', async () => {
  const files = {}
  for (let index = 0; index < 6; index++) {
    files[`C${index}.vue`] = '<template><p>yes</p></template>'
    files[`c${index}.test.js`] = rendersYes([`C${index}.vue`])
  }
  const project = await manyProjects({ app: { config: { transform: VUE }, files } })
  // Nothing is compiled without Vue's compiler.
  project.write({
    'spy.js': `process.on('exit', () => {
      if (Object.keys(require.cache).some((file) => file.endsWith('compiler-sfc.cjs.js')))
        require('fs').writeFileSync(__dirname + '/compiled', '')
    })`,
  })
  const mark = path.join(project.root, 'compiled')
  async function compiles(flags) {
    fs.rmSync(mark, { force: true })
    const failures = await failuresIn(project, flags, { NODE_OPTIONS: '--require ./spy.js' })
    expect(Object.values(failures)).toEqual(Array(6).fill(''))
    return fs.existsSync(mark)
  }
  await compiles('--maxWorkers 3')
  expect(await compiles('-i')).toBe(false)
  project.write({ 'app/C0.vue': '<template><p>yes</p></template>\n' })
  expect(await compiles('-i')).toBe(true)
})

test('as the dependencyExtractor, it relates a test to prop types and src files', async () => {
  const files = withTest(
    {
      'Card.vue': `<script setup lang="ts">import type { Props } from './props'; defineProps<Props>()</script>`,
      'Outside.vue': '<script src="./outside.js"></script>',
    },
    {
      'all.test.js': "require('./Card.vue'); require('./Outside.vue')",
      'other.test.js': '',
      'props.ts': "export type { Props } from './base'",
      'base.ts': 'export interface Props { a: string }',
      'outside.js': 'export default {}',
    },
  )
  const project = await manyProjects({
    app: { config: { transform: VUE, dependencyExtractor: 'sfcloom/jest' }, files },
  })
  for (const file of ['base.ts', 'outside.js'])
    expect(await project.run(`jest --listTests --findRelatedTests app/${file}`)).toBe(
      `${project.root}/app/all.test.js\n`,
    )
})
