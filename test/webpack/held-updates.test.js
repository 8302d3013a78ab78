const { describeOn, Project, versions } = require('../harness')
const { watch, webpack } = require('../harness/webpack')

/** Whether a build with a broken component is written, under hot reload and after a good one. */
async function emitsBroken(optimization) {
  const project = new Project({ 'App.vue': '<template><p /></template>' })
  const configure = (config) => {
    Object.assign(config.optimization, optimization)
    config.plugins.push(new webpack.HotModuleReplacementPlugin())
  }
  let stop
  const broken = await new Promise((resolve) => {
    stop = watch(project, { webpack: configure }, (result) => {
      if (result.errors.length > 0) resolve(result)
      else project.write({ 'App.vue': '<template><p></template>' })
    })
  })
  await stop()
  return broken.files['main.js'].includes('missing end tag')
}

;(versions.isDefault || versions.isRspack ? describeOn('webpack') : describe.skip)(
  'a broken hot update',
  () => {
    test('is held back', async () => expect(await emitsBroken({})).toBe(false))
    test('is emitted if the config says so', async () =>
      expect(await emitsBroken({ emitOnErrors: true })).toBe(true))
  },
)
