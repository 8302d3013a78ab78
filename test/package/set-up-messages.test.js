const { install, packed } = require('../toolchains/harness/install')
const { Project } = require('../toolchains/harness/project')
const { app, bundlers, minimal, pinned } = require('./empty-project')

const add = { webpack: pinned('webpack'), rollup: pinned('rollup'), sfcloom: packed }

describe.each([
  ['no Vue', 'no-vue', { add }, 'The package `vue` is not installed. Add it: npm install vue'],
  [
    'Vue 3.2',
    'old-vue',
    { add: { ...add, vue: '3.2.47' } },
    'Vue 3.2.47 is too old: Vue 3.3 or later is needed',
  ],
  [
    "a compiler whose version is not Vue's",
    'other-compiler',
    { add: { ...add, vue: pinned('vue') }, overrides: { '@vue/compiler-sfc': '3.4.38' } },
    `vue is ${pinned('vue')}, but its compiler, @vue/compiler-sfc, is 3.4.38`,
  ],
])('with %s', (_, name, packages, message) => {
  test.each(bundlers)('%s fails, and says what to do, without a stack trace', async (bundler) => {
    const project = new Project(await install(name, packages), { ...app, ...minimal[bundler].files })
    const { failed, output } = await project.attempt(minimal[bundler].command)
    expect(output).toContain(message)
    expect(output).not.toMatch(/^\s+at .*sfcloom/m)
    expect(failed).toBe(true)
  })
})

test('a library that installs the compiler and no Vue builds with that compiler', async () => {
  const installed = await install('compiler-alone', { add: { ...add, '@vue/compiler-sfc': '3.4.38' } })
  const project = new Project(installed, {
    ...minimal.rollup.files,
    'main.js': "export { default } from './App.vue'",
    'App.vue': '<template><div><p>Hoisted</p></div></template><style scoped>p { color: red }</style>',
  })
  await project.run(minimal.rollup.command)
  // Vue 3.4 writes this call around a hoisted element, and 3.5 does not.
  expect(String(project.filesIn('dist')['main.js'])).toContain('pushScopeId')
})
