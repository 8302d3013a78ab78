const { describeOn, Project, versions } = require('../harness')
const { watch, webpack } = require('../harness/webpack')

const GOOD = { 'App.vue': '<template><p /></template>' }
const BROKEN = { 'App.vue': '<template><p>edited</template>' }
const hot = (config) => void config.plugins.push(new webpack.HotModuleReplacementPlugin())

/** Watches `first`, saves `then`, and tells whether the first build with an error is written. */
async function emitsBroken(adjust, first = GOOD, then = BROKEN) {
  const project = new Project(first)
  let stop
  let lastGood = ''
  const broken = await new Promise((resolve) => {
    stop = watch(project, { webpack: adjust }, (result) => {
      if (result.errors.length > 0) return resolve(result)
      lastGood = String(result.files['main.js'])
      project.write(then)
    })
  })
  await stop()
  return String(broken.files['main.js'] ?? '') !== lastGood
}

const describeHot = versions.isDefault || versions.isRspack ? describeOn('webpack') : describe.skip

describeHot('under watch, a build with an error', () => {
  test('is held back if it is a hot update that breaks a component', async () =>
    expect(await emitsBroken(hot)).toBe(false))

  test('is emitted if the config says so', async () => {
    const emitting = (config) => hot(Object.assign(config, { optimization: { emitOnErrors: true } }))
    expect(await emitsBroken(emitting)).toBe(true)
  })

  test('is emitted without hot reload', async () => expect(await emitsBroken(() => {})).toBe(true))

  test('is emitted if it is the first, so that the page can show the error', async () =>
    expect(await emitsBroken(hot, BROKEN)).toBe(true))

  test('is emitted if no component has to do with the error', async () =>
    expect(await emitsBroken(hot, GOOD, { 'main.js': "import './absent.js'" })).toBe(true))

  test("is held back by the config's NoEmitOnErrorsPlugin", async () => {
    const holding = (config) => void config.plugins.push(new webpack.NoEmitOnErrorsPlugin())
    expect(await emitsBroken(holding)).toBe(false)
  })
})
