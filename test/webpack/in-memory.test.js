const fs = require('node:fs')
const { createFsFromVolume, Volume } = require('memfs')
const { describeOn, Page, versions } = require('../harness')
const { configFor, webpack } = require('../harness/webpack')

const ROOT = '/sfcloom-project-in-memory'

;(versions.isDefault ? describeOn('webpack') : describe.skip)('a project that is not on disk', () => {
  test('builds, with its src files and imported types, and leaves nothing there', async () => {
    const files = {
      'main.js': "export { default } from './App.vue'",
      'types.ts': 'export interface Props { word: string }',
      'view.html': '<p>{{ word }}</p>',
      'App.vue': `<script setup lang="ts">import type { Props } from './types'; defineProps<Props>()</script>
<template src="./view.html"></template><style scoped>p { top: 1px }</style>`,
    }
    const memory = createFsFromVolume(Volume.fromJSON(files, ROOT))
    const config = configFor({ root: ROOT, path: (name) => `${ROOT}/${name}` }, { css: 'none' })
    for (const rule of config.module.rules) rule.loader = require.resolve(rule.loader)
    const compiler = webpack(config)
    // The loaders themselves are on the real disk.
    compiler.inputFileSystem = new Proxy(fs, {
      get: (_, name) =>
        fs[name] && ((file, ...rest) => (String(file).startsWith(ROOT) ? memory : fs)[name](file, ...rest)),
    })
    compiler.outputFileSystem = memory
    const stats = await new Promise((resolve) => compiler.run((_, result) => resolve(result)))
    expect(stats.compilation.errors).toEqual([])

    const read = (name) => memory.readFileSync(`${ROOT}/dist/${name}`, 'utf8')
    const page = await new Page({ files: { 'main.js': read('main.js') }, css: read('main.css') }).mount({
      word: 'hi',
    })
    expect([page.text(), page.style('p', 'top'), fs.existsSync(ROOT)]).toEqual(['hi', '1px', false])
  })
})
