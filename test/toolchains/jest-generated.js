// Made-up Jest projects. Many are wrong for @vue/vue3-jest too, which is the judge of that.
const fc = require('fast-check')

const oneOf = (table) => fc.constantFrom(...Object.keys(table))
const ENV = ['@babel/preset-env', { targets: { node: 'current' } }]
const JSX = '@vue/babel-plugin-jsx'
const META = `() => ({ visitor: { MetaProperty: (at) => at.replaceWithSourceString("({ env: { MODE: 'test' } })") } })`
const babelFile = (config) =>
  `const meta = ${META}\nmodule.exports = ${JSON.stringify(config).replace('"meta"', 'meta')}`
const WHOLE = { presets: [ENV], plugins: [JSX, 'meta'] }

const TRANSFORMS = {
  none: {},
  babel: { '\\.[jt]sx?$': 'babel-jest' },
  'babel for js': { '\\.js$': 'babel-jest' },
  'babel with inline options': { '\\.js$': ['babel-jest', { presets: [ENV] }] },
  'ts-jest': { '\\.tsx?$': 'ts-jest' },
  'ts-jest and babel': { '\\.tsx?$': 'ts-jest', '\\.jsx?$': 'babel-jest' },
  swc: { '\\.[jt]sx?$': '@swc/jest' },
  'swc and babel': { '\\.tsx?$': '@swc/jest', '\\.js$': 'babel-jest' },
}

const BABEL_CONFIGS = {
  missing: {},
  whole: { 'babel.config.cjs': babelFile(WHOLE) },
  'with types': { '.babelrc.cjs': babelFile({ ...WHOLE, presets: [ENV, '@babel/preset-typescript'] }) },
  'for old browsers': { 'babel.config.cjs': babelFile({ ...WHOLE, presets: ['@babel/preset-env'] }) },
  'only for tests': { '.babelrc.cjs': babelFile({ env: { test: WHOLE } }) },
  'only for components': { 'babel.config.cjs': babelFile({ overrides: [{ test: '**/*.vue', ...WHOLE }] }) },
  'only for scripts': { 'babel.config.cjs': babelFile({ overrides: [{ test: '**/*.js', ...WHOLE }] }) },
  'keeps modules': { '.babelrc': { presets: [['@babel/preset-env', { modules: false }]] } },
  'plugins alone': { '.babelrc.cjs': babelFile({ plugins: WHOLE.plugins }) },
  'out of reach': { '.babelrc.cjs': babelFile(WHOLE), 'src/package.json': {} },
}

const TSCONFIGS = {
  modern: { target: 'esnext', module: 'esnext', moduleResolution: 'bundler', esModuleInterop: true },
  old: { target: 'es5', module: 'commonjs' },
  strict: { target: 'es2020', strict: true, esModuleInterop: true, isolatedModules: true },
}

/** Each has the lines that give `value`, and the languages that it can be written in. */
const VALUES = {
  literal: { code: "const value = 'literal'" },
  required: { code: "const value = require('./lib.js').word()" },
  imported: { imports: "import { word } from './lib.js'", code: 'const value = word()' },
  namespace: { imports: "import * as lib from './lib.js'", code: 'const value = lib.word()' },
  vue: { imports: "import { ref } from 'vue'", code: "const value = ref('ref')" },
  newSyntax: { code: "const value = ({ a: [...'ab'] }).a?.[2] ?? 'none'" },
  meta: { code: 'const value = import.meta.env.MODE' },
  ownNames: {
    code: "const script = 'a', options = 'b', component = 'c', value = script + options + component",
  },
  global: { imports: "import Number from './Child.vue'", code: 'const value = typeof Number' },
  generic: {
    typed: true,
    imports: "import { ref } from 'vue'",
    code: "const value = ref<String>('generic')",
  },
  enum: { typed: true, code: 'enum Size { Small, Big }\nconst value = Size[Size.Big]' },
  typeImport: {
    typed: true,
    imports: "import { Props } from './types'",
    code: "const value: Props['label'] = 'typed'",
  },
  called: {
    typed: true,
    imports: "import * as call from './call.js'",
    code: 'const value = (call as any)()',
  },
  byDefault: { imports: "import call from './call.js'", code: 'const value = typeof call' },
  lazy: { code: "const later = () => import('./lib.js'), value = typeof later" },
  fields: {
    code: "class Box { static size = 2; inner = 'field' }\nconst value = new Box().inner + Box.size",
  },
  jsx: { jsx: true, code: 'const value = (<b />).type' },
}

const TEMPLATES = {
  text: '<p>{{ value }} {{ label }}</p>',
  branches:
    '<ul><li v-for="n in 2" :key="n" @click="n">{{ n }}</li><li v-if="!label" /><li v-else>{{ value }}</li></ul>',
  child: '<Child :label="String(value)"><b>{{ Math.max(1, 2) }}</b></Child>',
  fragment: '<!-- note --><i>{{ value }}</i> <input :value="label">',
  classes: '<p :class="$style.wide">{{ value }}</p>',
}

const definition = "{ components: { Child }, props: ['label'], setup: () => ({ value }) }"
const CHILD = "import Child from './Child.vue'"
const SHAPES = {
  none: () => undefined,
  setup: (head, code) => `${CHILD}\n${head}\ndefineProps(['label'])\n${code}`,
  options: (head, code) => `${CHILD}\n${head}\n${code}\nexport const named = 1\nexport default ${definition}`,
  defined: (head, code) =>
    `${CHILD}\nimport { defineComponent } from 'vue'\n${head}\n${code}\nexport default defineComponent(${definition})`,
  specifier: (head, code) =>
    `${CHILD}\n${head}\n${code}\nconst own = ${definition}\nexport { own as default }`,
  assigned: (head, code) =>
    `${head}\nconst Child = require('./Child.vue').default\n${code}\nexports.default = ${definition}`,
  commonJs: (head, code) =>
    `${head}\nconst loaded = require('./Child.vue'), Child = loaded.default || loaded\n${code}\nmodule.exports = exports = ${definition}`,
}

const component = fc.record({
  shape: oneOf(SHAPES),
  value: oneOf(VALUES),
  template: oneOf(TEMPLATES),
  typed: fc.boolean(),
  outside: fc.constantFrom('', '', '', 'script', 'template'),
})

function componentFiles(name, { shape, value, template, typed, outside }) {
  const { imports = '', code, ...needs } = VALUES[value]
  const lang = (typed || needs.typed ? 'ts' : 'js') + (needs.jsx ? 'x' : '')
  const files = {}
  function block(tag, attributes, content, extension) {
    if (outside !== tag || attributes.includes('setup'))
      return `<${tag}${attributes}>\n${content}\n</${tag}>\n`
    files[`src/${name}-part.${extension}`] = content
    return `<${tag}${attributes} src="./${name}-part.${extension}"></${tag}>\n`
  }
  const script = SHAPES[shape](imports, code)
  const attributes = (shape === 'setup' ? ' setup' : '') + (lang === 'js' ? '' : ` lang="${lang}"`)
  files[`src/${name}.vue`] =
    block('template', '', TEMPLATES[template], 'html') +
    (script ? block('script', attributes, script, lang) : '') +
    (template === 'classes' ? '<style module>.wide { top: 0 }</style>' : '<style scoped>p { top: 0 }</style>')
  return files
}

const MOCKS = {
  none: '',
  factory: "jest.mock('./src/lib.js', () => ({ word: () => 'mocked' }))",
  automatic: "jest.mock('./src/lib.js')",
  spy: "beforeEach(() => void jest.spyOn(require('./src/lib.js'), 'word').mockReturnValue('spied'))",
  child: "jest.mock('./src/Child.vue', () => ({ __esModule: true, default: { render: () => 'stub' } }))",
}

const project = fc.record({
  transform: oneOf(TRANSFORMS),
  babel: oneOf(BABEL_CONFIGS),
  mock: oneOf(MOCKS),
  testsAreEsModules: fc.constantFrom(false, false, false, true),
  components: fc.array(component, { minLength: 6, maxLength: 6 }),
})

/** What one run of Jest shares. @vue/vue3-jest reads the tsconfig of the working folder, whatever the project. */
const run = (projectCount) =>
  fc.record({
    tsconfig: oneOf(TSCONFIGS),
    projects: fc.array(project, { minLength: projectCount, maxLength: projectCount }),
  })

function projectFor({ transform, babel, mock, testsAreEsModules, components }) {
  const names = components.map((_, index) => `C${index}`)
  const load = testsAreEsModules ? 'await import' : 'require'
  const spec = `
    ${testsAreEsModules ? '' : MOCKS[mock]}
    test.each(${JSON.stringify(names)})('%s', async (name) => {
      const { createSSRApp } = ${load}('vue')
      const { renderToString } = ${load}('vue/server-renderer')
      let loaded = ${load}('./src/' + name + '.vue')
      ${testsAreEsModules ? 'loaded = loaded.default' : ''}
      const app = createSSRApp(loaded.setup ? loaded : loaded.default, { label: 'given' })
      app.config.warnHandler = () => {}
      expect([await renderToString(app), loaded.named]).toMatchSnapshot()
    })`
  return {
    config: {
      transform: { '\\.vue$': 'sfcloom/jest', ...TRANSFORMS[transform] },
      testMatch: ['**/all.test.*js'],
    },
    files: {
      ...BABEL_CONFIGS[babel],
      ...Object.assign({}, ...components.map((each, index) => componentFiles(names[index], each))),
      'src/Child.vue': '<template><u><slot /></u></template>',
      'src/call.js': "module.exports = () => 'called'",
      'src/lib.js': "exports.word = () => 'word'",
      'src/types.ts': 'export interface Props { label: string }',
      [testsAreEsModules ? 'all.test.mjs' : 'all.test.js']: spec,
    },
  }
}

const tsconfigFor = (name) => ({
  compilerOptions: { jsx: 'preserve', types: [], ...TSCONFIGS[name] },
  files: ['none.d.ts'],
})

module.exports = { run, projectFor, tsconfigFor }
