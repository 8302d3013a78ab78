const path = require('node:path')
const { Project } = require('../toolchains/harness/project')
const { run } = require('../toolchains/harness/run')
const { clone, tarball } = require('../toolchains/harness/work-folder')
const { bundlers, installWithOnly } = require('./empty-project')

/** The functions that each entry exports by name. */
const ENTRIES = {
  sfcloom: ['VueLoaderPlugin'],
  'sfcloom/rollup': ['vue'],
  'sfcloom/jest': ['createTransformer', 'extract'],
  'sfcloom/vite': ['dialects'],
  'sfcloom/vue-cli': ['vueCli'],
  'sfcloom/reactivity-transform': ['shouldTransform', 'transform', 'transformAST'],
  'sfcloom/ditto': ['dittoRef', 'isDitto'],
  'sfcloom/macros': [],
  'sfcloom/macros-global': [],
}
/** `require` gives these as the function itself, as it does the packages that they replace. */
const FUNCTIONS = ['sfcloom', 'sfcloom/rollup', 'sfcloom/vite', 'sfcloom/vue-cli']

const check = (program, ...args) =>
  run([process.execPath, path.join(clone, 'node_modules/.bin', program), ...args], clone)

test('publint finds nothing to say', async () => {
  expect(await check('publint', 'run', tarball, '--strict')).toContain('All good')
})

test('the types are right under every module resolution', async () => {
  expect(await check('attw', tarball, '--no-definitely-typed')).toContain('No problems found')
})

test('every entry of package.json is checked here', () => {
  const entries = Object.keys(require('sfcloom/package.json').exports)
    // vue-loader's own file names are in test/webpack/vue-loader-files.test.js.
    .filter((each) => !each.startsWith('./dist/'))
    .map((each) => each.replace('.', 'sfcloom'))
  expect(entries.sort()).toEqual([...Object.keys(ENTRIES), 'sfcloom/package.json'].sort())
})

describe.each(bundlers)('with only %s installed', (bundler) => {
  test.each(Object.keys(ENTRIES))('%s loads by require and by import, default and named', async (entry) => {
    const project = new Project(await installWithOnly(bundler), {
      'load.mjs': `
        import { createRequire } from 'node:module'
        import * as imported from '${entry}'
        const required = createRequire(import.meta.url)('${entry}')
        const functionsOf = (from) => ${JSON.stringify(ENTRIES[entry])}.filter((name) => typeof from[name] === 'function')
        console.log(JSON.stringify({
          named: [required, imported].map(functionsOf),
          hasDefault: [required, imported].every((from) => typeof from.default === 'function'),
          isOneFunction: typeof required === 'function' && required === required.default && required === imported.default,
        }))`,
    })
    expect(JSON.parse(await project.run('node load.mjs'))).toEqual({
      named: [ENTRIES[entry], ENTRIES[entry]],
      hasDefault: [...FUNCTIONS, 'sfcloom/ditto'].includes(entry),
      isOneFunction: FUNCTIONS.includes(entry),
    })
  })

  test('the command line runs', async () => {
    const project = new Project(await installWithOnly(bundler), {})
    expect(await project.run('sfcloom migrate --help')).toContain('sfcloom migrate')
  })
})
