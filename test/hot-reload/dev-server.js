// A project under its bundler's dev server, open in Chromium. Stories take turns in it, since starting one is slow:
//
//   const story = inDevServer({ devtool: 'eval' })
//   story('…', { 'App.vue': '…' }, async (app) => {
//     await app.replace('App.vue', 'old', 'new')
//     expect(await app.text()).toBe('…')
//   })
//
// A story fails if the page reloads, or logs a warning or an error that the story did not expect.
const { EventEmitter, once } = require('node:events')
const fs = require('node:fs')
const { Project, versions } = require('../harness')
const { browserTest, launchBrowser } = require('../harness/browser')
const { load } = require('../harness/versions')
const { configFor, webpack } = require('../harness/webpack')

const DevServer = versions.isRspack ? load('@rspack/dev-server').RspackDevServer : load('webpack-dev-server')
const MAIN = `import { createApp } from 'vue'
import App from './App.vue'
createApp(App).mount('#app')`
const PROBE = `window.probe = () => import.meta.webpackHot.status() === 'idle' && __webpack_hash__`
const PATIENCE = { timeout: 30_000, polling: 10 }
/** The dev server's own account of a failed build, and a style sheet that the app does not have yet. */
const EXPECTED_LOGS = /^\[(webpack|rspack)-dev-server\]|main\.css/

class App {
  logs = []
  loads = 0
  #builds = new EventEmitter()
  #saves = 0
  #latest = { saves: -1 }
  #written = new Set()
  #unbuilt = []

  async start({ devtool = false, css = 'style-loader', files, webpack: adjust, ...config }) {
    this.project = new Project({
      'main.js': MAIN,
      'probe.js': PROBE,
      'App.vue': '<template></template>',
      ...files,
    })
    const options = {
      ...configFor(this.project, { css, ...config }),
      entry: ['./probe.js', './main.js'],
      devtool,
      externals: {},
      output: { path: this.project.path('dist'), publicPath: '/' },
      optimization: {
        splitChunks: { cacheGroups: { vendor: { test: /node_modules/, name: 'vendor', chunks: 'all' } } },
      },
      watchOptions: { aggregateTimeout: 5, ignored: /node_modules/ },
      infrastructureLogging: { level: 'none' },
      stats: 'none',
    }
    adjust?.(options)
    const compiler = webpack(options)
    this.#follow(compiler)
    const link = css === 'style-loader' ? '' : '<link rel="stylesheet" href="/main.css">'
    const html = `<!doctype html><link rel="icon" href="data:,">${link}<div id="app"></div>
      <script src="/vendor.js"></script><script src="/main.js"></script>`
    const index = {
      path: '/index.html',
      middleware: (_, response) => response.setHeader('content-type', 'text/html').end(html),
    }
    this.server = new DevServer(
      {
        host: '127.0.0.1',
        port: 0,
        static: false,
        compress: false,
        setupExitSignals: false,
        // Port 0 stands for the page's own, which is not known yet.
        client: { overlay: false, logging: 'warn', webSocketURL: 'ws://127.0.0.1:0/ws' },
        setupMiddlewares: (middlewares) => [index, ...middlewares],
      },
      compiler,
    )
    await this.server.start()
    await this.#built()

    this.page = await (await launchBrowser()).newPage()
    this.page.setDefaultTimeout(PATIENCE.timeout)
    this.page.on('request', (request) => request.isNavigationRequest() && this.loads++)
    this.page.on('pageerror', (error) => this.logs.push(error.message))
    this.page.on('console', (log) => {
      const isExpected = EXPECTED_LOGS.test(log.text()) || EXPECTED_LOGS.test(log.location().url)
      if (/warning|error/.test(log.type()) && !isExpected) this.logs.push(log.text())
    })
    return this
  }

  #follow(compiler) {
    let saves
    compiler.hooks.watchRun.tap('stories', () => {
      // The watcher reports files one by one. Without its notes, a build sees all that was saved before it.
      compiler.inputFileSystem.purge()
      compiler.fileTimestamps = compiler.contextTimestamps = undefined
      // Rspack rebuilds only what it is told of.
      if (versions.isRspack) {
        for (const file of this.#unbuilt.splice(0)) {
          const list = fs.existsSync(file) ? 'modifiedFiles' : 'removedFiles'
          compiler[list] = new Set([...(compiler[list] ?? []), file])
        }
      }
      saves = this.#saves
    })
    compiler.hooks.done.tap('stories', ({ hash, compilation }) => {
      this.#latest = { saves, hash, errors: compilation.errors.map(({ message }) => message) }
      this.#builds.emit('done')
    })
  }

  async #built() {
    while (this.#latest.saves < this.#saves) await once(this.#builds, 'done')
    return this.#latest
  }

  #write(files) {
    this.project.write(files)
    for (const name of Object.keys(files)) this.#written.add(name)
    this.#unbuilt.push(...Object.keys(files).map((name) => this.project.path(name)))
    this.#saves++
    return this.#built()
  }

  /** Replaces the last story's files, and loads the page afresh. */
  async open(files) {
    await this.page.goto('about:blank')
    const leftovers = Object.fromEntries(Array.from(this.#written, (name) => [name, null]))
    expect((await this.#write({ ...leftovers, 'main.js': MAIN, ...files })).errors).toEqual([])
    this.logs = []
    await this.page.goto(`http://127.0.0.1:${this.server.server.address().port}/index.html`)
    this.loads = 0
  }

  async stop() {
    await this.page?.close()
    await this.server?.stop()
  }

  /** Saves files, and waits until the page runs the build that has them. */
  async save(files) {
    expect((await this.#write(files)).errors).toEqual([])
    // One save can cause two builds, so this asks for the latest. A page that is reloading has no answer.
    const isCurrent = async () =>
      (await this.page.evaluate('window.probe?.()').catch(() => {})) === this.#latest.hash
    expect(await this.#until(isCurrent)).toBe(true)
  }

  /** Saves files that do not build, and gives the errors. */
  async saveBroken(files) {
    const told = this.page.waitForEvent('console', (log) => log.text().includes('Errors while compiling'))
    told.catch(() => {})
    const { errors } = await this.#write(files)
    expect(errors).not.toEqual([])
    await told
    return errors.join('\n')
  }

  /** A file with one piece of text replaced, for `save`. */
  edited(name, from, to) {
    const text = fs.readFileSync(this.project.path(name), 'utf8')
    expect(text).toContain(from)
    return { [name]: text.replace(from, () => to) }
  }

  replace(name, from, to) {
    return this.save(this.edited(name, from, to))
  }

  click(selector = 'button') {
    return this.page.locator(selector).evaluateAll((all) => all.forEach((element) => element.click()))
  }

  async text(selector = '#app') {
    return (await this.page.locator(selector).allTextContents()).join('|')
  }

  /** A style sheet in a file of its own arrives after the update, so this waits for it. */
  async expectStyle(selector, property, value) {
    const read = () =>
      this.page.locator(selector).evaluate((element, name) => getComputedStyle(element)[name], property)
    await this.#until(async () => (await read()) === value)
    expect(await read()).toBe(value)
  }

  /** Waits until the page has reloaded, once, and shows a text. Forgives the logs that say why. */
  async expectPageReload(text, selector) {
    await this.#until(async () => this.loads > 0 && (await this.text(selector).catch(() => {})) === text)
    expect({ loads: this.loads, text: await this.text(selector) }).toEqual({ loads: 1, text })
    Object.assign(this, { loads: 0, logs: [] })
  }

  /** Waits until the page has logged a text, and forgives all that it has logged so far. */
  async expectLog(text) {
    await this.#until(() => this.logs.join().includes(text))
    expect(this.logs.splice(0).join('\n')).toContain(text)
  }

  async #until(isSo) {
    const deadline = Date.now() + PATIENCE.timeout
    while (!(await isSo())) {
      if (Date.now() > deadline) return false
      await this.page.waitForTimeout(PATIENCE.polling)
    }
    return true
  }
}

/** `config` is the harness's, with `devtool`, the project's lasting `files`, and a `webpack` that edits in place. */
function inDevServer(config = {}) {
  const app = new App()
  let started
  afterAll(() => app.stop())
  return (name, files, play) =>
    browserTest(
      name,
      async () => {
        await (started ??= app.start(config))
        await app.open(files)
        await play(app)
        expect({ loads: app.loads, logs: app.logs }).toEqual({ loads: 0, logs: [] })
      },
      180_000,
    )
}

module.exports = { inDevServer }
