const fs = require('node:fs')
const { attempt, hosts, hostsAndModes, Project, versions } = require('../harness')
const { MISTAKES, RIGHT_CODE } = require('./checked-components')

const MARK = /‸([\w-]+)‸/g
const KID = { 'UserCard.vue': '<template><i /></template>' }
const TYPO =
  '<script setup>const count = 1</script><template>{{ cuont }}<p :class="$style.titel" /></template>'
const TWO_TYPOS = `${TYPO}<style module>.title { top: 0 }</style>`

const messagesIn = (texts) =>
  texts.flatMap((text) =>
    Array.from(text.matchAll(/(\w+\.\w+):(\d+:\d+): (.*) \[([\w-]+)\]/g), ([, file, place, words, code]) => ({
      file,
      place,
      words,
      code,
    })),
  )
const codesIn = (texts) => messagesIn(texts).map(({ code }) => code)

/** Builds every component, and gives the warnings, which are not cut short as logs are. */
async function warningsOf(host, files, config = {}) {
  const imports = Object.keys(files).flatMap((name) => (name.endsWith('.vue') ? `import './${name}'` : []))
  const options = { checks: 'warning', ...config.options }
  const result = await attempt(
    host,
    { ...KID, ...files, 'main.js': imports.join('\n') },
    { ...config, options },
  )
  expect(result.errors).toEqual([])
  return messagesIn(result.warnings)
}

describe.each(hostsAndModes)('checks on %s in %s', (host, mode) => {
  test('each mistake is named at its place, and right code is left alone', async () => {
    const files = { ...RIGHT_CODE }
    const expected = []
    for (const [name, marked] of Object.entries(MISTAKES)) {
      files[name] = marked.replace(MARK, '')
      for (const { 1: code, index } of marked.matchAll(MARK)) {
        const lines = marked.slice(0, index).replace(MARK, '').split('\n')
        expected.push(`${name}:${lines.length}:${lines.at(-1).length + 1} ${code}`)
      }
    }
    const found = await warningsOf(host, files, { mode, options: { reactivityTransform: true } })
    expect(found.map(({ file, place, code }) => `${file}:${place} ${code}`).sort()).toEqual(expected.sort())
  })

  test('they change nothing in the output', async () => {
    const project = new Project({
      'App.vue': TWO_TYPOS,
      'Pug.vue': '<script setup>const count = 1</script><template lang="pug">p {{ cuont }}</template>',
      'main.js': "export { default } from './App.vue'; export { default as Pug } from './Pug.vue'",
    })
    const on = await attempt(host, project, { mode, sourceMap: true, options: { checks: 'warning' } })
    const off = await attempt(host, project, { mode, sourceMap: true, options: { checks: 'off' } })
    expect([codesIn(on.warnings).length, off.warnings, off.logs]).toEqual([3, [], []])
    expect([on.code, on.css, on.map]).toEqual([off.code, off.css, off.map])
  })
})

describe.each(hosts)('checks on %s', (host) => {
  test('the examples in the docs give the messages that are shown there', async () => {
    const files = {}
    const expected = []
    const read = (page) => fs.readFileSync(`${__dirname}/../../${page}`, 'utf8')
    const pages =
      read('docs/checks.md') + read('README.md').split('\n## Likely mistakes')[1].split('\n## ')[0]
    for (const [, component, shown] of pages.matchAll(/```vue\n([^]*?)```\s*```text\n([^]*?)\n```/g)) {
      const file = `Example${Object.keys(files).length}.vue`
      files[file] = component
      for (const line of shown.split('\n'))
        expected.push(`${file}:${line.replace(/^\S+\.vue:| \[.*\]$/g, '')}`)
    }
    const found = await warningsOf(host, files)
    expect(found.map(({ file, place, words }) => `${file}:${place}: ${words}`).sort()).toEqual(
      expected.sort(),
    )
    const headings = read('docs/checks.md').match(/(?<=^## `).*(?=`)/gm)
    expect(new Set(found.map(({ code }) => code))).toEqual(new Set(headings))
  })

  // Rollup has no log before 3.25.
  const testOfLogs = host === 'rollup' && !versions.hasRollupLogs ? test.skip : test
  testOfLogs('by default they are only logged, and again from the cache', async () => {
    const project = new Project({ 'App.vue': TWO_TYPOS })
    for (let run = 0; run < 2; run++) {
      const { errors, warnings, logs } = await attempt(host, project)
      expect([errors, warnings, codesIn(logs).sort()]).toEqual([[], [], ['unknown-class', 'unknown-name']])
    }
  })

  test('`checks` sets the level of all, and `messages` that of one', async () => {
    const project = new Project({ 'App.vue': TWO_TYPOS })
    const messages = { 'unknown-class': 'warning' }
    const strict = await attempt(host, project, { options: { checks: 'error' } })
    expect(codesIn(strict.errors)).toEqual(expect.arrayContaining(['unknown-class', 'unknown-name']))
    const { errors, warnings, logs } = await attempt(host, project, { options: { checks: 'off', messages } })
    expect([errors, codesIn(warnings), logs]).toEqual([[], ['unknown-class'], []])
  })

  test('a server build says the same', async () => {
    const found = await warningsOf(host, { 'App.vue': TWO_TYPOS }, { server: true, mode: 'production' })
    expect(found.map(({ place }) => place).sort()).toEqual(['1:52', '1:78'])
  })

  test("the options for Vue's parser, and the list of custom blocks, are heeded", async () => {
    const text = `<script setup>import UserCard from './UserCard.vue'; const count = 1</script>
<template><user-crad>{{ cuont }} [[ conut ]]</user-crad></template><stlye>export default () => {}</stlye>`
    const compilerOptions = { delimiters: ['[[', ']]'], isCustomElement: (tag) => tag === 'user-crad' }
    const found = await warningsOf(
      host,
      { 'App.vue': text },
      { options: { compilerOptions, customBlocks: ['stlye'] } },
    )
    expect(found.map(({ words }) => words)).toEqual([expect.stringContaining('`conut`')])
  })

  test('an edit to a src file changes what is said of the others', async () => {
    const project = new Project({
      'App.vue': '<template src="./view.pug" /><script src="./logic.js" /><style module src="./look.css" />',
      'view.pug': 'p(:class="$style.titel") {{ cuont }}',
      'logic.js': 'export default { data: () => ({ count: 1 }) }',
      'look.css': '.title { top: 0 }',
    })
    const codes = async () =>
      codesIn((await attempt(host, project, { options: { checks: 'warning' } })).warnings)
    expect((await codes()).sort()).toEqual(['unknown-class', 'unknown-name'])
    project.write({ 'look.css': '.titel { top: 0 }' })
    expect(await codes()).toEqual(['unknown-name'])
    project.write({ 'logic.js': 'export default { data: () => ({ cuont: 1 }) }' })
    expect(await codes()).toEqual([])
  })
})
