// A watcher starts on its files some time after the build. These edits wait for that, since a folder made any
// sooner is found as if it had always been there.
const { setTimeout: sleep } = require('node:timers/promises')
const { Project } = require('../harness')
const { watchers } = require('./rebuilders')

const typed = (from) =>
  `<script setup lang="ts">import type { Props } from '${from}'\ndefineProps<Props>()</script>`
const props = (name) => `export interface Props { ${name}: string }`
const paths = (...targets) => JSON.stringify({ compilerOptions: { paths: { '@/*': targets } } })
const main = "export { default } from './App.vue'\n"
const pug = '<template lang="pug">\ninclude new/folder/a.pug\n</template>'

/** The files at first, the one that comes later, and its text. */
const arrivals = {
  'a type file': [{ 'App.vue': typed('./new/folder/a') }, 'new/folder/a.ts', props('arrived')],
  'an index of types': [{ 'App.vue': typed('./new') }, 'new/index.ts', props('arrived')],
  'a type file that shadows another': [
    { 'App.vue': typed('@/a'), 'tsconfig.json': paths('./new/*', './old/*'), 'old/a.ts': props('before') },
    'new/a.ts',
    props('arrived'),
  ],
  'a src file': [{ 'App.vue': '<template src="./new/a.html"></template>' }, 'new/a.html', '<p>arrived</p>'],
  'a Sass partial': [
    { 'App.vue': `<template><p /></template><style lang="scss">@use './new/a';</style>` },
    'new/_a.scss',
    '.arrived { order: 1 }',
  ],
  'a Pug include': [{ 'App.vue': pug }, 'new/folder/a.pug', 'p arrived'],
}

describe.each(watchers)('under %s', (_, start) => {
  async function watch(files, run) {
    const { rebuild, stop } = start(new Project({ 'main.js': main, ...files }), {})
    async function save(edits) {
      await sleep(500)
      const { errors, files: output } = await rebuild(edits)
      expect(errors).toBeUndefined()
      return output['main.js'] + output['main.css']
    }
    try {
      await rebuild()
      await run(save)
    } finally {
      await stop()
    }
  }

  test.each(Object.entries(arrivals))(
    '%s arrives in a new folder, and later edits there count',
    (_, [files, name, text]) =>
      watch(files, async (save) => {
        expect(await save({ [name]: text })).toContain('arrived')
        expect(await save({ [name]: text.replace('arrived', 'edited') })).toContain('edited')

        const entry = `${main}export * from './new/plain.js'`
        await save({ 'main.js': entry, 'new/plain.js': 'export const one = 1' })
        expect(await save({ 'new/plain.js': 'export const neighbour = 2' })).toContain('neighbour')
      }),
    120_000,
  )

  test(
    'types may be looked for in the output folder before it exists',
    () =>
      watch(
        {
          'App.vue': typed('@/a'),
          'tsconfig.json': paths('./dist/*', './old/*'),
          'old/a.ts': props('before'),
        },
        async (save) => expect(await save({ 'old/a.ts': props('edited') })).toContain('edited'),
      ),
    120_000,
  )
})
