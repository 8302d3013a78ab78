const { build, Page, versions } = require('../harness')
const { webpack: bundler } = require('../harness/webpack')
const { VueLoaderPlugin } = require('sfcloom')

const files = {
  'main.js': `import { createApp } from 'vue'
import App from './App.vue'
createApp(App, { modelValue: 'given' }).mount('#app')`,
  'App.vue': '<script setup>const model = defineModel()</script><template>{{ model }}</template>',
}

async function textWith(optimization) {
  const webpack = (config) => ({ ...config, externals: undefined, optimization })
  return new Page(await build('webpack', files, { mode: 'production', webpack })).text()
}

;(versions.isDefault ? describe : describe.skip)(
  "when Vue is bundled and goes through webpack's minifier",
  () => {
    test('defineModel works', async () => {
      expect(await textWith({ minimize: true })).toBe('given')
    }, 120_000)

    // The control. Once it fails, this webpack is sound, and the workaround can end before it.
    test("the user's own `inline` is kept, and with it the minifier's fault", async () => {
      const minimizeOptions = { javascript: { compress: { passes: 2, inline: 3 } } }
      expect(await textWith({ minimize: true, minimizeOptions })).toBe('')
    }, 120_000)

    test.each([
      ['5.113.0', undefined],
      ['5.114.0', false],
    ])('webpack %s gets inline: %s', (version, inline) => {
      const asVersion = (compiler) =>
        (compiler.webpack = Object.create(bundler, { version: { value: version } }))
      const { options } = bundler({ mode: 'production', plugins: [asVersion, new VueLoaderPlugin()] })
      expect(options.optimization.minimizeOptions.javascript.compress.inline).toBe(inline)
    })
  },
)
