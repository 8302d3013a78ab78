const vue = require('sfcloom/rollup')
const { build, describeOn, Page, Project } = require('../harness')
const { watch } = require('../harness/rollup')

const FILES = { 'App.vue': '<template><!-- note --><p>x</p></template>' }

function pluginUnder(environment, options) {
  const before = process.env
  process.env = { ...before, NODE_ENV: undefined, BUILD: undefined, ...environment }
  try {
    return vue(options)
  } finally {
    process.env = before
  }
}

/** A comment beside the root makes a fragment of it, on which Vue's production build sets no attributes. */
async function modeOf(built) {
  const page = await new Page({ css: '', ...built }).mount()
  return page.find('p').previousSibling ? 'development' : 'production'
}

describeOn('rollup')('on Rollup', () => {
  test.each([
    [{}, {}, 'production'],
    [{ BUILD: 'umd' }, {}, 'production'],
    [{ BUILD: 'development' }, {}, 'development'],
    [{ NODE_ENV: 'development' }, {}, 'development'],
    [{ NODE_ENV: 'test', BUILD: 'production' }, {}, 'production'],
    [{}, { isProduction: false }, 'development'],
    [{ NODE_ENV: 'development' }, { isProduction: true }, 'production'],
  ])('a build under %j with the options %j is for %s', async (environment, options, mode) => {
    const project = new Project(FILES)
    const plugin = pluginUnder(environment, { root: project.root, ...options })
    expect(await modeOf(await build('rollup', project, { plugin }))).toBe(mode)
  })

  test.each([
    [{}, 'development'],
    [{ NODE_ENV: 'production' }, 'production'],
  ])('a watch under %j is for %s, and a later build for production', async (environment, mode) => {
    const project = new Project(FILES)
    const plugin = pluginUnder(environment, { root: project.root })
    let stop
    const { files } = await new Promise((resolve) => (stop = watch(project, { plugin }, resolve)))
    await stop()
    expect(await modeOf({ files })).toBe(mode)
    expect(await modeOf(await build('rollup', project, { plugin }))).toBe('production')
  })
})
