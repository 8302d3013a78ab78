const { originalPositionFor, sourceContentFor, TraceMap } = require('@jridgewell/trace-mapping')
const { build, hostsAndModes } = require('../harness')
const { browserTest, launchBrowser, serveFiles } = require('../harness/browser')
const fs = require('node:fs')

const SCRIPTS = {
  JavaScript: ['<script setup>', 'const count = { value: 0 }', 'function fail() { count.value++;'],
  TypeScript: [
    '<script setup lang="ts">',
    'interface Unused {\n  a: 1\n}',
    'function fail(_?: Unused): void {',
  ],
  $ref: ['<script setup>', 'let count = $ref(0)', 'function fail() { count++; count++;'],
}
const component = ([tag, declaration, start]) => `<template>
  <button @click="fail()">Fail</button>
</template>

${tag}
${declaration}
${start} throw new Error('on purpose') }
</script>
`

const PAGE = `<!doctype html><div id="app"></div><script src="vue.js"></script>
<script>
  var module = { exports: {} }, exports = module.exports, require = () => Vue
  var uncaught = new Promise((resolve) => addEventListener('error', (event) => resolve(event.error.stack)))
</script>
<script src="main.js"></script>
<script>Vue.createApp(module.exports.default).mount('#app')</script>`

describe.each(hostsAndModes)('%s in %s', (host, mode) => {
  browserTest.each(Object.keys(SCRIPTS))(
    'an uncaught error in %s leads to its line and column',
    async (kind) => {
      const source = component(SCRIPTS[kind])
      const options = { reactivityTransform: true }
      const { files, map } = await build(host, { 'App.vue': source }, { mode, options, sourceMap: true })
      const vue = fs.readFileSync(require.resolve('vue/dist/vue.runtime.global.js'))
      const site = await serveFiles({ ...files, 'index.html': PAGE, 'vue.js': vue })
      const page = await (await launchBrowser()).newPage()
      await page.goto(site.url)
      await page.evaluate(() => document.querySelector('button').click())
      const stack = await page.evaluate('uncaught')
      await page.close()

      const traced = new TraceMap(map)
      const [thrown, caller] = Array.from(stack.matchAll(/main\.js:(\d+):(\d+)/g), ([, line, column]) =>
        originalPositionFor(traced, { line: Number(line), column: column - 1 }),
      )
      const lines = source.split('\n')
      const index = lines.findIndex((line) => line.includes('new Error'))
      expect(thrown).toMatchObject({ line: index + 1, column: lines[index].indexOf('new Error') })
      expect(thrown.source).toMatch(/App\.vue(\?\w+)?$/)
      expect(sourceContentFor(traced, thrown.source)).toBe(source)
      expect(caller.line).toBe(2)
    },
  )
})
