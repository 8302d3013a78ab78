// SEED and EDITS choose another run, or a longer one.
const fc = require('fast-check')
const { modes, Project } = require('../harness')
const { casesToTry } = require('../harness/seeded')
const { rebuilders } = require('./rebuilders')

const SEED = Number(process.env.SEED ?? 1)
const EDITS = Number(process.env.EDITS ?? casesToTry({ short: 5, long: 25 }))

const component = (script, template, style) => (n) =>
  `${'\n'.repeat(n % 3)}${template(n)}\n${script(n)}\n${style(n)}`
const SCRIPTS = [
  (n) => `<script setup>const value = ${n}</script>`,
  () => '<script src="./script.js"></script>',
  (n) =>
    `<script setup lang="ts">import type { Props } from './barrel'\ndefineProps<Props>()\nconst value = ${n}</script>`,
  () => `<script setup lang="ts">import type { Base } from '@/base'\ndefineProps<Base>()</script>`,
]
const TEMPLATES = [
  (n) => `<template><p>{{ value }} ${n}</p></template>`,
  () => '<template src="./template.html"></template>',
  (n) => `<template lang="pug">\np ${n}\n  include part.pug\n</template>`,
]
const STYLES = [
  () => '',
  (n) => `<style scoped>p { order: ${n} }</style><style module>.c${n} { order: 1 }</style>`,
  () => `<style scoped lang="scss">@use './sizes';\np { order: sizes.$n }</style>`,
  () => '<style scoped src="./style.css"></style>',
]
const COMPONENTS = SCRIPTS.flatMap((script) =>
  TEMPLATES.flatMap((template) => STYLES.map((style) => component(script, template, style))),
)
const tsconfig = (folder) => () =>
  JSON.stringify({ compilerOptions: { paths: { '@/*': [`./${folder}/*`] } } })

/** The forms that each file can take, given the number of the edit. */
const FORMS = {
  'A.vue': COMPONENTS,
  'B.vue': COMPONENTS,
  'C.vue': COMPONENTS,
  'barrel.ts': [() => "export * from './props'", (n) => `export interface Props { own${n}: string }`],
  'props.ts': [
    (n) => `import type { Base } from '@/base'\nexport interface Props extends Base { p${n}: string }`,
  ],
  'one/base.d.ts': [(n) => `export interface Base { declared${n}: number }`],
  'one/base.ts': [(n) => `export interface Base { one${n}: number }`, () => null],
  'two/base.ts': [(n) => `export interface Base { two${n}: boolean }`],
  'tsconfig.json': [tsconfig('one'), tsconfig('two')],
  'script.js': [(n) => `export default { data: () => ({ value: ${n} }) }`],
  'template.html': [(n) => `<b>${n}</b>`],
  'part.pug': [(n) => `i ${n}`],
  '_sizes.scss': [(n) => `$n: ${n};`],
  'style.css': [(n) => `b { order: ${n} }`, () => ':slotted(b) { order: 1 }'],
}
const NAMES = Object.keys(FORMS)
const BREAKABLE = ['A.vue', 'barrel.ts', 'props.ts', 'template.html', '_sizes.scss', 'style.css']
const MISTAKE = '<template><p v-for>{{{'

const anEdit = fc.record({
  files: fc.array(fc.tuple(fc.constantFrom(...NAMES), fc.nat()), { minLength: 1, maxLength: 3 }),
  broken: fc.constantFrom(...BREAKABLE, ...Array(BREAKABLE.length * 4).fill(undefined)),
})

describe.each(rebuilders)('under %s', (_, start) => {
  test.each(modes)(
    `random edits in %s give a clean build's output (seed ${SEED})`,
    async (mode) => {
      const good = Object.fromEntries(NAMES.map((name) => [name, FORMS[name][0](0)]))
      Object.assign(good, {
        'A.vue': COMPONENTS[26](0),
        'B.vue': COMPONENTS[31](0),
        'C.vue': COMPONENTS[46](0),
      })
      const main = ['A', 'B', 'C']
        .map((name) => `export { default as ${name} } from './${name}.vue'`)
        .join('\n')
      const { rebuild, stop } = start(new Project({ ...good, 'main.js': main }), { mode, sourceMap: true })
      const edits = fc.sample(anEdit, { seed: SEED + modes.indexOf(mode), numRuns: EDITS, unbiased: true })
      try {
        await rebuild()
        for (const [index, { files, broken }] of edits.entries()) {
          const save = Object.fromEntries(
            files.map(([name, form]) => [name, FORMS[name][form % FORMS[name].length](index + 1)]),
          )
          Object.assign(good, save)
          if (broken) await rebuild({ ...save, [broken]: MISTAKE })
          expect((await rebuild(broken ? { [broken]: good[broken] } : save)).errors).toBeUndefined()
        }
      } finally {
        await stop()
      }
    },
    EDITS * 20_000,
  )
})
