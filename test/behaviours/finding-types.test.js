// Layouts in which a wrong file is close at hand, and imports that lead nowhere.
const { attempt, build, hosts, mount, Page, Project, versions } = require('../harness')

const script = (code) => `<script setup lang="ts">\n${code}\n</script>`
const using = (specifier) => script(`import type { Props } from '${specifier}'\ndefineProps<Props>()`)
const props = (name) => `export interface Props { ${name}: string }`
const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions })
const kit = (manifest) => ({ 'node_modules/kit/package.json': JSON.stringify({ name: 'kit', ...manifest }) })

const OF_PACKAGE = {
  ...kit({}),
  'node_modules/kit/Button.vue': using('@/types'),
  'node_modules/kit/tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
  'node_modules/kit/src/types.ts': props('right'),
  'main.js': "export { default } from './node_modules/kit/Button.vue'",
  'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
  'src/types.ts': props('wrong'),
}
const LAYOUTS = {
  "a package's own `@`, where the app has one too": OF_PACKAGE,
  '`typesVersions` beside `types`': {
    'App.vue': using('kit'),
    ...kit({ types: 'index.d.ts', typesVersions: { '<4': { '*': ['old/*'] }, '>=4': { '*': ['new/*'] } } }),
    'node_modules/kit/index.d.ts': props('wrong'),
    'node_modules/kit/old/index.d.ts': props('wrong'),
    'node_modules/kit/new/index.d.ts': props('right'),
  },
  '`exports` under `moduleResolution: node`': {
    'App.vue': using('kit'),
    'tsconfig.json': tsconfig({ moduleResolution: 'node' }),
    ...kit({ types: 'right.d.ts', exports: { types: './wrong.d.ts' } }),
    'node_modules/kit/right.d.ts': props('right'),
    'node_modules/kit/wrong.d.ts': props('wrong'),
  },
  "the project's own `exports`, where the source is JavaScript": {
    'App.vue': using('app'),
    'package.json': JSON.stringify({ name: 'app', exports: './out/types.js' }),
    'tsconfig.json': tsconfig({ moduleResolution: 'bundler', rootDir: 'src', outDir: 'out' }),
    'src/types.js': '',
    'src/types.d.ts': props('wrong'),
    'out/types.d.ts': props('right'),
  },
  '`rootDirs`': {
    'App.vue': using('./types'),
    'tsconfig.json': tsconfig({ rootDirs: ['.', 'generated'] }),
    'generated/types.ts': props('right'),
  },
  '`typeRoots`': {
    'App.vue': using('kit'),
    'tsconfig.json': tsconfig({ typeRoots: ['typings'] }),
    'typings/kit/index.d.ts': props('right'),
  },
  '`moduleSuffixes`': {
    'App.vue': using('./types'),
    'tsconfig.json': tsconfig({ moduleSuffixes: ['.web', ''] }),
    'types.web.ts': props('right'),
    'types.ts': props('wrong'),
  },
}
const INSTALLS = {
  'TypeScript 5': {},
  'a TypeScript that has no API': { 'node_modules/typescript/package.json': '{ "version": "7.0.0" }' },
}

describe.each(hosts)('%s', (host) => {
  const built = async (files, config) => new Page(await build(host, files, config))
  const propsOf = async (files, config) => Object.keys((await built(files, config)).component.props)

  describe.each(Object.entries(INSTALLS))("with %s, finds TypeScript's file for", (_, install) => {
    test.each(Object.entries(LAYOUTS))('%s', async (_, files) => {
      expect(await propsOf({ ...install, ...files })).toEqual(['right'])
    })
  })

  describe.each([
    ['5.9.0', 'five'],
    ['6.0.0', 'six'],
  ])('follows TypeScript %s', (version, prop) => {
    const typescript = { 'node_modules/typescript/package.json': JSON.stringify({ version }) }

    test('at a `null` in `exports`', async () => {
      const files = {
        'App.vue': using('kit'),
        ...kit({ exports: { types: null, default: './five.js' } }),
        'node_modules/kit/five.d.ts': props('five'),
        'node_modules/@types/kit/index.d.ts': props('six'),
      }
      expect(await propsOf({ ...typescript, ...files })).toEqual([prop])
    })

    test('from `outDir` back to the sources, where no `rootDir` is set', async () => {
      const files = {
        'package.json': JSON.stringify({ imports: { '#types': './out/types.js' } }),
        'main.js': "export { default } from './src/App.vue'",
        'src/App.vue': using('#types'),
        'src/tsconfig.json': tsconfig({ moduleResolution: 'bundler', outDir: '../out' }),
        'types.ts': props('five'),
        'src/types.ts': props('six'),
      }
      expect(await propsOf({ ...typescript, ...files })).toEqual([prop])
    })
  })

  test("prefers a package's tsconfig to the bundler's alias", async () => {
    const alias = (project) => ({ '@': project.path('src') })
    expect(await propsOf(OF_PACKAGE, { alias })).toEqual(['right'])
  })

  test('takes a path that TypeScript refuses for want of an extension', async () => {
    const files = {
      'package.json': '{ "type": "module" }',
      'tsconfig.json': tsconfig({ module: 'nodenext' }),
      'App.vue': using('./types'),
      'types/index.ts': props('right'),
    }
    expect(await propsOf(files)).toEqual(['right'])
  })

  test('leaves strings that look like relative imports as they are', async () => {
    const code = `import type { Props } from './types'
      withDefaults(defineProps<Props>(), { path: './types', parts: () => ['.', "..", \`'../a'\`, 'a'./**/length] })`
    // Vue 3.3.0 cannot write a prop whose name needs quotes.
    const key = versions.vueAtLeast(4) ? './key' : 'key'
    const files = {
      'App.vue': script(code),
      'types.ts': `export interface Props { path: string; parts: unknown[]; '${key}': string }`,
    }
    const { path, parts, ...rest } = (await built(files)).component.props
    expect([path.default, ...parts.default(), ...Object.keys(rest)]).toEqual([
      './types',
      '.',
      '..',
      "'../a'",
      1,
      key,
    ])
  })

  test.each([
    ['a plain import', 'Base,'],
    ['an import with a brace in a comment', 'Base, // see {@link Base}\n'],
  ])('gives an edit behind a barrel and %s to both components', async (_, names) => {
    const project = new Project({
      'main.js': "import A from './A.vue'\nimport B from './B.vue'\nexport default { both: [A, B] }",
      'A.vue': using('./types'),
      'B.vue': using('./types'),
      'types/index.ts': "export * from './button'",
      'types/button.ts': "export type { Props } from './props'",
      'types/props.ts': `import type { ${names} } from './base'\nexport interface Props extends Base {}`,
      'types/base.ts': 'export interface Base { first: string }',
    })
    const propsAfter = async (edit) =>
      (await built(project.write(edit))).component.both.flatMap((each) => Object.keys(each.props))
    expect(await propsAfter({})).toEqual(['first', 'first'])
    expect(await propsAfter({ 'types/base.ts': 'export interface Base { b: string }' })).toEqual(['b', 'b'])
    expect(await propsAfter({ 'types/props.ts': props('c') })).toEqual(['c', 'c'])
  })

  describe('a prop that loses its imported type', () => {
    const flag = (specifier, before = '') =>
      script(`import type { Flag } from '${specifier}'\ndefineProps<{\n  on: ${before}Flag\n}>()`)
    const warningsOf = async (files) => {
      const { errors, warnings } = await attempt(host, files)
      expect(errors).toEqual([])
      return warnings
    }

    test.each([
      ['a missing file', { 'App.vue': flag('./gone') }, /App\.vue:4:3: .*"on".*"\.\/gone"/],
      ['a missing package', { 'App.vue': flag('gone') }, /App\.vue:4:3: .*"on".*"gone".*paths/],
      [
        'a missing name',
        { 'App.vue': flag('./types'), 'types.ts': props('other') },
        /App\.vue:4:3: .*no type `Flag` in "\.\/types"/,
      ],
      [
        'a file that cannot be parsed',
        { 'App.vue': flag('./types'), 'types.ts': 'export type Flag = = boolean' },
        /App\.vue:4:3: .*types\.ts cannot be parsed/,
      ],
      [
        "a type file's own import",
        {
          'App.vue': using('./types'),
          'types.ts': "import type { Flag } from './gone'\nexport interface Props { on: Flag }",
        },
        /types\.ts:2:26: .*"\.\/gone", which types\.ts imports/,
      ],
      ...(versions.vueAtLeast(4)
        ? [
            [
              'the type of a model',
              { 'App.vue': script("import type { Flag } from './gone'\ndefineModel<Flag>('on')") },
              /App\.vue:3:1: .*"on"/,
            ],
          ]
        : []),
    ])('is a located error for %s', async (_, files, error) => {
      expect(await attempt(host, files)).toMatchObject({
        errors: [expect.stringMatching(error)],
        warnings: [],
      })
    })

    test.each([
      [
        "a package's own import",
        {
          'App.vue': flag('kit'),
          ...kit({}),
          'node_modules/kit/index.d.ts': "import type { Gone } from 'gone'\nexport type Flag = Gone",
        },
      ],
      ['a module that has no types', { 'App.vue': flag('./flag.js'), 'flag.js': 'export class Flag {}' }],
    ])('only gets a warning for %s, which the user cannot correct', async (_, files) => {
      expect(await warningsOf(files)).toEqual([expect.stringMatching(/App\.vue:4:3: The prop "on"/)])
    })

    test("is passed over in a package's component", async () => {
      const main = "export { default } from './node_modules/kit/App.vue'"
      expect(await warningsOf({ 'main.js': main, 'node_modules/kit/App.vue': flag('./gone') })).toEqual([])
    })

    test('is an error in each build, until the file is there', async () => {
      const project = new Project({ 'App.vue': flag('./flag') })
      for (let run = 0; run < 2; run++) expect((await attempt(host, project)).errors).toHaveLength(1)
      const { component } = await built(project.write({ 'flag.ts': 'export type Flag = boolean' }))
      expect(component.props.on.type.name).toBe('Boolean')
    })

    test.each([
      ['under @vue-ignore', { 'App.vue': flag('./gone', '/* @vue-ignore */ ') }],
      ["from one of Node's modules", { 'App.vue': flag('node:fs') }],
      ['that is `unknown`', { 'App.vue': flag('./flag'), 'flag.ts': 'export type Flag = unknown' }],
      [
        'that a package declares in a way that Vue does not read',
        {
          'App.vue': flag('kit'),
          ...kit({}),
          'node_modules/kit/index.d.ts': 'declare namespace K { type Flag = 1 }\nexport = K',
        },
      ],
    ])('gets none for a type %s', async (_, files) => {
      expect(await warningsOf(files)).toEqual([])
    })
  })

  test.each([
    ['javascript', "const label = 'long'"],
    ['TypeScript', "const label: string = 'long'"],
  ])('reads lang="%s" as its short name', async (lang, code) => {
    const files = {
      'App.vue': `<script setup lang="${lang}">${code}</script><template>{{ label }}</template>`,
    }
    expect((await mount(host, files)).html()).toBe('long')
  })
})
