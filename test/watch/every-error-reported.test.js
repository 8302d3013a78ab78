// The first build that sees a mistake reports it. The other tests of watch would save again, and forgive a miss.
const { EventEmitter, once } = require('node:events')
const { describeOn, Project, versions } = require('../harness')
const { watch, webpack } = require('../harness/webpack')

/** Saves `broken` over `good` a few times, since webpack reuses little of its first builds. Gives those results. */
async function brokenBuilds(good, broken, adjust) {
  const project = new Project(good)
  const builds = new EventEmitter()
  let saves = 0
  let latest = { saves: -1 }
  let savesAtStart
  const noteStart = (compiler) =>
    compiler.hooks.watchRun.tap('test', () => {
      // Without the watcher's notes, a build sees all that was saved before it.
      compiler.inputFileSystem.purge()
      compiler.fileTimestamps = compiler.contextTimestamps = undefined
      savesAtStart = saves
    })
  const configure = (config) => {
    adjust(config)
    config.plugins.push({ apply: noteStart })
  }
  const stop = watch(project, { css: 'style-loader', webpack: configure }, (result) => {
    latest = { ...result, saves: savesAtStart }
    builds.emit('done')
  })
  async function save(files) {
    project.write(files)
    saves++
    while (latest.saves < saves) await once(builds, 'done')
    return latest
  }
  try {
    await once(builds, 'done')
    const results = []
    for (let round = 0; round < 3; round++) {
      results.push(await save(broken))
      expect(await save(good)).toMatchObject({ errors: [], warnings: [] })
    }
    return results
  } finally {
    await stop()
  }
}

const TEMPLATE = '<template><p>{{ n }}</p></template>'
const SCRIPT = `<script setup lang="ts">import { n } from './values.js'</script>`
const STYLE = '<style scoped>p { order: 1 }</style>'
const MISTAKES = [
  ['an unclosed tag', TEMPLATE.replace('</p>', '') + SCRIPT + STYLE, 'errors', 'missing end tag'],
  [
    'a broken style, saved as another block goes',
    TEMPLATE + STYLE.replace('}', ''),
    'errors',
    'Unclosed block',
  ],
  [
    'a missing export, saved as another block goes',
    TEMPLATE + SCRIPT.replace('{ n }', '{ absent as n }'),
    'warnings',
    'absent',
  ],
]
const SET_UPS = {
  'plain watch': () => {},
  'hot reload': (config) => config.plugins.push(new webpack.HotModuleReplacementPlugin()),
  "webpack's filesystem cache": (config) => {
    config.cache = { type: 'filesystem', cacheDirectory: `${config.context}-cache` }
  },
}

describeOn('webpack')('a rebuild', () => {
  describe.each(Object.keys(SET_UPS))('under %s', (name) => {
    test.each(MISTAKES)('reports %s', async (_, text, kind, message) => {
      const good = { 'App.vue': TEMPLATE + SCRIPT + STYLE + STYLE, 'values.js': 'export const n = 1' }
      for (const result of await brokenBuilds(good, { 'App.vue': text }, SET_UPS[name]))
        expect(result[kind].join()).toContain(message)
    })
  })

  // html-webpack-plugin is one, and test/toolchains/quasar.test.js runs it.
  test('is never abandoned under a plugin that has a child compiler', async () => {
    const events = []
    const apply = (compiler) => {
      compiler.hooks.make.tapAsync('test', (compilation, done) => {
        if (events.push('start') > 1) return done()
        compilation.createChildCompiler('child', {}).runAsChild((error) => done(error))
      })
      compiler.hooks.thisCompilation.tap('test', ({ hooks }) =>
        hooks.afterSeal.tap('test', () => events.push('end')),
      )
    }
    const good = { 'App.vue': TEMPLATE + SCRIPT + STYLE, 'values.js': 'export const n = 1' }
    await brokenBuilds(good, { 'App.vue': MISTAKES[0][1] }, (config) => config.plugins.push({ apply }))
    expect(events.join()).not.toContain('start,start')
  })

  // When this fails, webpack no longer needs loader/errors/restarted-builds.ts.
  ;(versions.isDefault ? test : test.skip)('loses a warning without the plugin', async () => {
    const good = { 'main.js': "import './a.js'", 'a.js': "import './a.js?again'" }
    const broken = { 'a.js': "import { absent } from './main.js'\nabsent()" }
    const results = await brokenBuilds(good, broken, (config) => (config.plugins = []))
    expect(results.map(({ warnings }) => warnings)).toContainEqual([])
  })
})
