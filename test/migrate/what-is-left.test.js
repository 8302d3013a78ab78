const { OLD_COMPONENT, OLD_SCRIPT, component, project } = require('./project')

const typed = (script, template = '<p />') =>
  `<script setup lang="ts">\n${script}\n</script>\n<template>${template}</template>\n`

/** Migrates, and gives each place of the list as the word that stands there in the written file. */
function left(files, args = []) {
  const { migrate, read } = project(files)
  const { status, stdout } = migrate(['--write', '--format=json', ...args])
  const { remaining } = JSON.parse(stdout)
  const wordAt = ({ file, line, column }) => {
    const lines = read(file).split('\n')
    return /^["']?([\w$/@-]*)/.exec(lines[line - 1].slice(column - 1))[1]
  }
  return { status, remaining, places: remaining.map((it) => `${it.file} ${it.kind} ${wordAt(it)}`).sort() }
}

describe('what Vue refuses', () => {
  const FILES = {
    'A.vue': typed(
      `const { a, b } = $defineProps<{ a: string; b: string }>()\nlet n = $ref(1)\nwatch(a, () => n++)\nwatch(b, () => (a = ''))`,
      '<input v-model="b"><p v-else />',
    ),
  }

  test('is listed in full, in a file that is written all the same', () => {
    const { status, places, remaining } = left(FILES)
    expect(status).toBe(2)
    expect(places).toEqual(['', 'a', 'a', 'b', 'b'].map((word) => `A.vue refused ${word}`))
    expect(remaining[0].message).toContain('Pass a getter')
    expect(remaining[2].message).toContain('Emit an event')
  })

  test('is the same list in a dry run, with --check, with --write and afterwards', () => {
    const { migrate } = project(FILES)
    const runs = [[], ['--check'], ['--write'], ['--check']].map((args) => migrate(args))
    const lists = runs.map(({ stderr }) => stderr.match(/^A\.vue:\d+:\d+: error: .*/gm))
    expect(lists[0]).toHaveLength(5)
    expect(lists).toEqual(Array(4).fill(lists[0]))
    expect(runs.map(({ status }) => status)).toEqual([2, 2, 2, 2])
  })

  test('is found behind a dialect that --only puts off', () => {
    const script = `const { a } = defineProps(['a'])\nref: n = 1\nwatch(a, () => n++)\n`
    expect(left({ 'A.vue': component(script) }, ['--only=style-vars']).places).toEqual(['A.vue refused a'])
  })

  test('includes a type that it cannot read, and no import that needs the bundler', () => {
    const { places } = left({
      'Alias.vue': typed(`import type { P } from '@/types'\nconst { a } = defineProps<P>()\nwatch(a, f)`),
      'Base.vue': typed(`import type { P } from 'kit'\ninterface Q extends Partial<P> {}\ndefineProps<Q>()`),
      'Deep.vue': typed(`import type { Deep } from './types'\ndefineProps<Deep>()`),
      'Gone.vue': typed(`import type { E } from './generated'\ndefineEmits<E>()`),
      'Global.vue': typed('interface Q extends Nowhere {}\ndefineProps<Q>()'),
      'Hard.vue': typed(`import type { Hard } from './types'\ndefineProps<Hard>()`),
      'types.ts': `import type { P } from '#p'\nexport interface Deep extends P {}\nexport type Hard = 1 extends 2 ? {} : {}`,
    })
    expect(places).toEqual(['Alias.vue refused a', 'Global.vue refused Nowhere', 'Hard.vue refused '])
  })
})

test('a warning of the rewrite points into the new text', () => {
  const script = `import { useCSSModule } from 'vue'\nconst { a } = $defineProps(['a'])\nconst { x, y } = $(useIt())\nconst fixed = $ref(1)\nfixed++\n`
  expect(left({ 'A.vue': component(script) })).toMatchObject({ status: 0, places: ['A.vue rewrite fixed'] })
})

test('unknown macros are named, and functions that only look like them are not', () => {
  const script = `const { m } = $defineModels()
const a = $odd(1), b = $fetch('/'), c = $mine(), d = $own()
function $own() { return m }
`
  const { status, places } = left({ 'A.vue': component(script), 'mine.js': 'export const $mine = () => 1' })
  expect([status, places]).toEqual([0, ['A.vue macro $defineModels', 'A.vue macro $odd']])
})

test("a file that needs the ref of an unknown macro's variable is left", () => {
  const { status, places } = left({ 'A.vue': component('const { m } = $defineModels()\nwatch($$(m))\n') })
  expect([status, places]).toEqual([2, ['A.vue rewrite m']])
})

test('an export that Vue removed is an error where it is used', () => {
  const unused = { 'a.js': "import { useContext } from 'vue'" }
  expect(left(unused)).toMatchObject({
    status: 0,
    remaining: [{ message: expect.stringContaining('useAttrs()') }],
  })
  expect(left(unused, ['--only=ref-labels']).places).toEqual([])
  expect(left({ 'a.js': "import { markReadonly } from 'vue'\nmarkReadonly({})" }).status).toBe(2)
})

test('removed directives are named in what Vue may compile in the browser', () => {
  const { status, places } = left(
    {
      'index.html': `<!DOCTYPE html><script src="a.js"></script><tr v-if="a > 1" v-is="'Row'"></tr> Say v-is="a".`,
      'a.js': 'export default { template: `<p\n  @vnode-mounted="a" />` }',
    },
    ['index.html', 'a.js'],
  )
  expect([status, places]).toEqual([0, ['a.js template @vnode-mounted', 'index.html template v-is']])
})

describe('settings', () => {
  const FILES = {
    'src/a.js': OLD_SCRIPT,
    'package.json':
      '{\n"devDependencies": {\n"@vue-macros/reactivity-transform": "1" },\n"eslintConfig": { "globals": { "$toRef": true } } }',
    'vite.config.ts': `import Sugar from '@vue-macros/reactivity-transform/vite'
export default { plugins: [vue({ refTransform: true }), AutoImport({ imports: ['vue', 'vue/macros'] })] }`,
    'build/base.js': `use('vue-loader?reactivityTransform'); options.reactivityTransform = on; use({ legacySyntax })`,
    'nuxt.config.js': "export default { pattern: '**/*', experimental: { 'reactivityTransform': true } }",
    'tsconfig.app.json': '{ // types\n"compilerOptions": { "types": ["vite/client", "vue/ref-macros"] } }',
    'env.d.ts': '// Types.\n/// <reference types="vue/macros-global" />\n',
    'auto-imports.d.ts':
      "declare global { const $: typeof import('vue/macros')['$']; const $$: typeof import('vue/macros')['$$'] }",
    '.eslintrc.yml': 'globals:\n  $: readonly\n  $ref: readonly\n  # $computed: readonly\n',
  }

  test.each([['.'], ['src']])('are named when %s is migrated', (folder) => {
    expect(left(FILES, [folder])).toMatchObject({
      status: 0,
      places: [
        '.eslintrc.yml setting $',
        '.eslintrc.yml setting $ref',
        'auto-imports.d.ts setting vue/macros',
        'build/base.js setting legacySyntax',
        'build/base.js setting reactivityTransform',
        'build/base.js setting vue-loader',
        'env.d.ts setting ///',
        'nuxt.config.js setting reactivityTransform',
        'package.json setting $toRef',
        'package.json setting @vue-macros/reactivity-transform',
        'tsconfig.app.json setting vue/ref-macros',
        'vite.config.ts setting @vue-macros/reactivity-transform/vite',
        'vite.config.ts setting refTransform',
        'vite.config.ts setting vue/macros',
      ],
    })
  })

  test("are named at a workspace's top, which has no code of its own", () => {
    const files = {
      'package.json': '{}',
      '.eslintrc': '{ "globals": { "$ref": true } }',
      'app/package.json': '{}',
      'app/a.js': "export * from 'vue/macros'",
    }
    expect(left(files).places).toEqual(['.eslintrc setting $ref', 'app/a.js setting vue/macros'])
  })

  test('stay while --only leaves their dialect', () => {
    expect(left(FILES, ['--only=ref-labels']).places).toEqual([])
  })

  test('are not seen in comments, in what is off, in the app or in jQuery', () => {
    const { places } = left({
      'vite.config.js': '// reactivityTransform: true\nexport default vue({ refTransform: false })',
      '.eslintrc.json': '{ "globals": { "$": "readonly" } }',
      'api.config.json': '{ "$ref": "#/a" }',
      'shape.js': 'export default { refTransform: [1, 0] }',
    })
    expect(places).toEqual([])
  })
})

describe('versions', () => {
  const PROPS = component(`const { n } = defineProps(['n'])\n`)
  test.each([
    [{ vue: '^3.2.47', typescript: '^4.9.0' }, OLD_COMPONENT, ['typescript', 'vue']],
    [{ vue: '~3.3.0', typescript: '^5.0.0', nuxt: '3.5.0' }, OLD_COMPONENT, []],
    [{ vue: '^3.4.0', typescript: '~5.3.3', nuxt: '3.13.0' }, PROPS, ['nuxt', 'typescript', 'vue']],
    [{ vue: 'latest', '@vue/compiler-sfc': '3.5.0', typescript: '5.4.2' }, PROPS, []],
    [{ vue: '3.2.0' }, component('const n = 1\n'), []],
  ])('%j', (dependencies, source, names) => {
    const { status, places } = left({ 'package.json': JSON.stringify({ dependencies }), 'A.vue': source })
    expect([status, places]).toEqual([0, names.map((name) => `package.json version ${name}`)])
  })

  test.each([
    ['3.4.38', 1],
    ['3.5.1', 0],
  ])('with %s installed, that decides for a range', (version, count) => {
    const files = {
      'package.json': '{ "dependencies": { "vue": "^3.2.0" } }',
      'node_modules/vue/package.json': JSON.stringify({ version }),
      'A.vue': PROPS,
    }
    expect(left(files).places).toHaveLength(count)
  })
})

test('--format json has the changes and the diff, and prints nothing else', () => {
  const { migrate } = project({ 'a.js': OLD_SCRIPT, 'b.js': 'const el = $(node)' })
  const { status, stdout, stderr } = migrate(['--format', 'json'])
  expect([status, stderr]).toEqual([2, ''])
  expect(JSON.parse(stdout)).toEqual({
    status: 2,
    written: false,
    examined: 2,
    changes: [{ file: 'a.js', dialects: ['reactivity-transform'], diff: migrate().stdout }],
    remaining: [
      {
        file: 'b.js',
        line: 1,
        column: 12,
        kind: 'rewrite',
        code: 'ambiguous-syntax',
        severity: 'error',
        message: expect.stringContaining('--dollar'),
      },
    ],
  })
})
