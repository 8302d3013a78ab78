const { attempt, build, hosts, Page, Project, versions } = require('../harness')

const using = (specifier) => `<script setup lang="ts">
import type { Props } from '${specifier}'
defineProps<Props>()
</script>`
const props = (name) => `export interface Props { ${name}: string }`

describe.each(hosts)('imported prop types on %s', (host) => {
  const propsOf = async (files, config) =>
    Object.keys(new Page(await build(host, files, config)).component.props)

  test('come through a chain of files, barrels and components', async () => {
    const files = {
      'App.vue': using('./types'),
      'types/index.ts': "export * from './props.js'",
      'types/props.ts':
        "import type { Base } from '../Base.vue'\nexport interface Props extends Base { own: string }",
      'Base.vue':
        '<script lang="ts">export interface Base { base?: number }</script><template><p /></template>',
    }
    expect((await propsOf(files)).sort()).toEqual(['base', 'own'])
  })

  test.each([
    [
      'paths',
      {
        'tsconfig.json':
          '{ /* comment */ "compilerOptions": { "paths": { "@/*": ["./none/*", "./src/*"], }, } }',
      },
    ],
    [
      'baseUrl',
      { 'tsconfig.json': '{ "compilerOptions": { "baseUrl": "src", "paths": { "@/*": ["*"] } } }' },
    ],
    [
      'extends',
      {
        'tsconfig.json': '{ "extends": ["preset/tsconfig", "./config/base"] }',
        'node_modules/preset/tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./wrong/*"] } } }',
        'config/base.json': '{ "compilerOptions": { "paths": { "@/*": ["../src/*"] } } }',
      },
    ],
    ...[
      ['preset/vue', { exports: { './vue': './configs/base.json' } }],
      ['preset', { tsconfig: 'configs/base.json' }],
    ].map(([name, manifest]) => [
      `extends, into a package with ${Object.keys(manifest)}`,
      {
        'tsconfig.json': JSON.stringify({ extends: name }),
        'node_modules/preset/package.json': JSON.stringify({ name: 'preset', ...manifest }),
        'node_modules/preset/configs/base.json':
          '{ "compilerOptions": { "paths": { "@/*": ["${configDir}/src/*"] } } }',
      },
    ]),
    [
      'references',
      {
        'tsconfig.json':
          '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
        'tsconfig.node.json': '{ "include": ["*.config.*"] }',
        'tsconfig.app.json':
          '{ "include": ["**/*.vue"], "compilerOptions": { "paths": { "@/*": ["${configDir}/src/*"] } } }',
      },
    ],
  ])("follow tsconfig's %s", async (_, configs) => {
    expect(
      await propsOf({ ...configs, 'App.vue': using('@/types'), 'src/types.d.ts': props('found') }),
    ).toEqual(['found'])
  })

  test.each([
    ['kit', { types: 'lib/main.d.ts' }, 'kit/lib/main.d.ts'],
    ['kit', { main: 'lib/main.js' }, 'kit/lib/main.d.ts'],
    ['kit', {}, '@types/kit/index.d.ts'],
    ['kit/sub', { exports: { './sub': { types: './t/sub.d.ts', import: './sub.js' } } }, 'kit/t/sub.d.ts'],
    // Vue 3.3 does not parse `.mts`.
    ...(versions.vueAtLeast(4)
      ? [['kit/sub', { exports: { './*': { import: './esm/*.mjs' } } }, 'kit/esm/sub.d.mts']]
      : []),
    ['kit/sub', { typesVersions: { '*': { '*': ['t/*'] } } }, 'kit/t/sub.d.ts'],
  ])('come from the package %s with %j', async (specifier, manifest, file) => {
    const files = {
      'App.vue': using(specifier),
      'node_modules/kit/package.json': JSON.stringify({ name: 'kit', ...manifest }),
      [`node_modules/${file}`]: props('found'),
    }
    expect(await propsOf(files)).toEqual(['found'])
  })

  test('serve defineEmits and defineModel too, and follow an edit', async () => {
    const project = new Project({
      'App.vue': `<script setup lang="ts">import type { Events } from './events'
import type { Value } from './value'
defineEmits<Events>()
defineModel<Value>()</script>`,
    })
    const declaredAfter = async (edit) => {
      const { emits, props } = new Page(await build(host, project.write(edit))).component
      return [emits[0], props.modelValue.type.name]
    }
    const events = (name) => ({ 'events.ts': `export interface Events { ${name}: [] }` })
    const value = (type) => ({ 'value.ts': `export type Value = ${type}` })
    expect(await declaredAfter({ ...events('open'), ...value('string') })).toEqual(['open', 'String'])
    expect(await declaredAfter(events('close'))).toEqual(['close', 'String'])
    expect(await declaredAfter(value('boolean'))).toEqual(['close', 'Boolean'])
  })

  test("follow package.json's imports", async () => {
    const manifest = '{ "imports": { "#t/*": "./src/*.js" } }'
    expect(
      await propsOf({ 'package.json': manifest, 'App.vue': using('#t/a'), 'src/a.ts': props('found') }),
    ).toEqual(['found'])
  })

  test("follow the bundler's aliases, at any depth", async () => {
    const files = {
      'App.vue': using('~/a'),
      'src/a.ts': "import type { Flag } from '~/b'\nexport interface Props { on: Flag }",
      'src/b/index.d.ts': 'export type Flag = boolean',
    }
    const page = new Page(await build(host, files, { alias: (project) => ({ '~': project.path('src') }) }))
    expect(page.component.props.on.type.name).toBe('Boolean')
  })

  test('are read afresh by the next build in the process', async () => {
    const { project } = await build(host, { 'App.vue': using('./types'), 'types.ts': props('before') })
    expect(await propsOf(project.write({ 'types.ts': props('after') }))).toEqual(['after'])
  })

  test('an import that leads nowhere is named where it is used', async () => {
    const { errors } = await attempt(host, { 'App.vue': using('@/gone') })
    expect(errors).toEqual([
      expect.stringMatching(/App\.vue:3:13: Failed to resolve import source "@\/gone".*paths/),
    ])
  })

  test('a mistake in a type file is placed in that file', async () => {
    const files = {
      'App.vue': using('./types'),
      'types.ts': '\nexport interface Props extends Gone { a: string }',
    }
    // Vue 3.3 names the component for this one.
    if (versions.vueAtLeast(4))
      expect((await attempt(host, files)).errors).toEqual([expect.stringMatching(/types\.ts:2:32: /)])
    const broken = { ...files, 'types.ts': '\n\nexport interface Props { a: = }' }
    expect((await attempt(host, broken)).errors).toEqual([
      expect.stringMatching(/types\.ts:3:29: Unexpected token/),
    ])
  })
})
