const path = require('node:path')
const { browserTest } = require('../harness/browser')
const { ASK_FOR_SIGN, expectToWork, files, SIGN } = require('./four-kinds-app')
const { install, packed } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit } = require('./harness/visit')

const installMix = () =>
  install('laravel-mix', {
    from: 'laravel-mix',
    add: { 'vue-loader': packed },
    overrides: { 'vue-loader': '$vue-loader' },
  })

browserTest.each([
  ['development', 'injected', '{}'],
  ['production', 'extracted', '{ extractStyles: true }'],
])('Laravel Mix builds for %s, with styles %s', async (mode, _, options) => {
  const project = new Project(await installMix(), {
    ...files,
    'webpack.mix.js': `
      require('laravel-mix').setPublicPath('dist').disableNotifications().ts('src/main.js', 'main.js').vue(${options})`,
  })
  // Mix starts webpack by name, counting on the PATH that `npm run` gives it.
  const PATH = [path.join(project.installed, 'node_modules/.bin'), process.env.PATH].join(path.delimiter)
  const output = await project.run(mode === 'production' ? 'mix --production' : 'mix', {
    ...ASK_FOR_SIGN,
    PATH,
  })
  expect(output).toMatch(SIGN)
  expect(output).not.toMatch(/warning|error/i)
  const built = project.filesIn('dist')
  expect(Object.keys(built).some((name) => name.endsWith('.css'))).toBe(mode === 'production')
  await expectToWork(await visit(built))
})
