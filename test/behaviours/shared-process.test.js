const { fork } = require('node:child_process')
const { hosts, Project, versions } = require('../harness')

const script = (code) => `<script setup lang="ts">${code}</script><template><p /></template>`
// Early Vue 3.3 forgets an alias's type parameters, so there the syntax cannot tell.
const EITHER = versions.vueAtLeast(4) ? 'Either<1n>' : 'undefined'
const FILES = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  'main.js': "export { default } from './App.vue'\nexport { default as Other } from './Other.vue'",
  'App.vue': script("import type { Aliased } from '~/aliased'\ndefineProps<Aliased>()"),
  'Other.vue': script("import type { Props } from '@/props'\ndefineProps<Props>()"),
  'aliased.ts': 'export interface Aliased { aliasedProp: string }',
  'props.ts': "import type { Base } from '@/base'\nexport interface Props extends Base {}",
  'base.ts': 'export interface Base { baseProp: string }',
}
const OURS = ['aliasedProp', 'baseProp']
const THEIRS = ['baseProp']
const THEIR_IMPORTS = ['@/props', '@/base']

describe.each(hosts)('%s', (host) => {
  const run = (files, ...steps) => runIn(new Project(files).root, ...steps)
  const runIn = (root, ...steps) =>
    new Promise((resolve, reject) =>
      fork(require.resolve('./shared-process'), [host, root, ...steps])
        .on('message', resolve)
        .on('close', (code) => reject(new Error(`The process ended with ${code}`))),
    )

  describe("beside another tool that uses Vue's compiler", () => {
    test('has its aliases and the files of today when that tool went first', async () => {
      const results = await run(FILES, 'register', 'tool', 'edit', 'sfcloom', 'tool', 'asked')
      // The other tool still has what it cached: it was never told of the edit.
      expect(results).toEqual([THEIRS, ['aliasedProp', 'editedProp'], THEIRS, expect.any(Array)])
      expect(new Set(results[3])).toEqual(new Set(THEIR_IMPORTS))
    })

    test.each([
      ['before', ['register', 'sfcloom']],
      ['after', ['sfcloom', 'register']],
    ])('leaves it the TypeScript that it registered %s a build', async (_, steps) => {
      const results = await run(FILES, ...steps, 'tool', 'sfcloom', 'asked')
      expect(results).toEqual([OURS, THEIRS, OURS, THEIR_IMPORTS])
    })
  })

  test('loads TypeScript for a type that Vue refuses, but not when the cache has the component', async () => {
    const { root } = new Project({
      'App.vue': script('const values = { ownProp: 1 }\ndefineProps<typeof values>()'),
      'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
    })
    for (const count of [1, 0]) {
      const [props, loaded] = await runIn(root, 'cached', 'loaded')
      expect(props).toEqual(['ownProp'])
      expect(loaded.filter((file) => /lib.typescript\.js$/.test(file))).toHaveLength(count)
    }
  })

  test.each([
    ['no type', "import { ref } from 'vue'\ndefineProps<{ ownProp: string }>()", /typescript|resolver/],
    ['a type by a relative path', "import type { Base } from './base'\ndefineProps<Base>()", /typescript/],
    ['a type through `paths`', "import type { Base } from '@/base'\ndefineProps<Base>()", /typescript/],
    [
      'types whose syntax rules a boolean out',
      `import { type Base, sizes } from './base'
      defineProps<Base & { size: (typeof sizes)[number]; at?: HTMLElement | ${EITHER}; is: any }>()
      type Either<T> = T | undefined`,
      /typescript/,
    ],
  ])('loads no more than it needs for props that import %s', async (_, code, unwanted) => {
    const files = {
      'App.vue': script(code),
      'base.ts': `${FILES['base.ts']}\nexport const sizes = ['small', 'large'] as const`,
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    }
    const [props, loaded] = await run(files, 'sfcloom', 'loaded')
    expect(props).toEqual([expect.stringMatching(/^\w+Prop$/)])
    const heavy = loaded.filter((file) => /(lib.typescript|types.resolver)\.js$/.test(file))
    expect(heavy.filter((file) => unwanted.test(file.split(/[\\/]/).at(-1)))).toEqual([])
  })
})
