const fs = require('node:fs')
const path = require('node:path')
const vm = require('node:vm')
const { load } = require('./versions')

const vueFolder = path.dirname(load.resolve('vue/package.json'))
let browserVue

/** From the ES module build, since the global one has no `useCssModule`. */
function compileBrowserVue() {
  const files = ['vue.runtime-with-vapor.esm-browser.js', 'vue.runtime.esm-browser.js']
  const file = files.map((name) => path.join(vueFolder, 'dist', name)).find(fs.existsSync)
  const toProperty = (item) => item.trim().replace(/(\S+) as (\S+)/, '$2: $1')
  const body = fs
    .readFileSync(file, 'utf8')
    .replace(/^export \{([^}]*)\};?/m, (_, list) => `return { ${list.split(',').map(toProperty)} }`)
  return new vm.Script(`var Vue = (function () { 'use strict'; ${body} })()`)
}

/** Runs CommonJS output. `evaluate` decides in which global scope. */
function runBundle(files, externals, evaluate, entry = 'main.js') {
  const modules = new Map()
  function run(name) {
    if (!modules.has(name)) {
      const module = { exports: {} }
      modules.set(name, module)
      const require = (request) =>
        externals(request) ?? run(path.posix.join(path.posix.dirname(name), request))
      evaluate(`(function (module, exports, require) {${files[name]}\n})`)(module, module.exports, require)
    }
    return modules.get(name).exports
  }
  return run(entry)
}

/** A page with Vue's browser build, since its Node build ignores `v-bind()` in CSS. */
class Page {
  constructor(built) {
    const { JSDOM, VirtualConsole } = load('jsdom')
    this.built = built
    this.logs = []
    const virtualConsole = new VirtualConsole()
    for (const level of ['warn', 'error', 'jsdomError'])
      virtualConsole.on(level, (...args) => this.logs.push(args.join(' ')))
    const dom = new JSDOM('<!doctype html><div id="app"></div>', {
      url: 'http://localhost/',
      runScripts: 'outside-only',
      virtualConsole,
    })
    this.window = dom.window
    this.document = dom.window.document
    this.document.head.appendChild(this.document.createElement('style')).textContent = built.css
    browserVue ??= compileBrowserVue()
    browserVue.runInContext(dom.getInternalVMContext())
    this.Vue = this.window.Vue
    this.exports = runBundle(built.files, (name) => (name === 'vue' ? this.Vue : undefined), this.window.eval)
    this.component = this.exports.default
  }

  /** Under `<Suspense>`, so that a component may await. Any warning from Vue fails the test. */
  async mount(props) {
    const { createApp, h, Suspense } = this.Vue
    const ref = (instance) => (this.vm = instance)
    this.window.console.info = () => {}
    createApp(() => h(Suspense, () => h(this.component, { ...props, ref }))).mount('#app')
    await this.settle()
    return this
  }

  async settle() {
    await new Promise((resolve) => setTimeout(resolve))
    expect(this.logs).toEqual([])
  }

  find(selector) {
    return this.document.querySelector(`#app ${selector}`)
  }

  /** Without comments and scope attributes. */
  html() {
    return tidy(this.document.querySelector('#app').innerHTML)
  }

  text() {
    return this.document.querySelector('#app').textContent
  }

  style(selector, property) {
    return this.window.getComputedStyle(this.find(selector)).getPropertyValue(property)
  }

  async click(selector = 'button') {
    this.find(selector).click()
    await this.settle()
    return this
  }
}

function tidy(html) {
  return html.replace(/<!--[^]*?-->| data-v-[\w-]+(="")?/g, '')
}

async function renderOnServer(built, props) {
  const externals = (name) => (name.startsWith('.') ? undefined : load(name))
  const exports = runBundle(built.files, externals, (code) => (0, eval)(code))
  const context = {}
  const raw = await load('vue/server-renderer').renderToString(
    load('vue').createSSRApp(exports.default, props),
    context,
  )
  return { html: tidy(raw), raw, context, exports, built }
}

module.exports = { Page, renderOnServer }
