const { build, Page, versions } = require('../harness')
const { webpack: bundler } = require('../harness/webpack')
const { VueLoaderPlugin } = require('sfcloom')

const files = {
  'main.js': `import { createApp } from 'vue'
import App from './App.vue'
createApp(App, { modelValue: 'given' }).mount('#app')`,
  'App.vue': '<script setup>const model = defineModel()</script><template>{{ model }}</template>',
}

;(versions.isDefault ? describe : describe.skip)(
  "when Vue is bundled and goes through webpack's minifier",
  () => {
    test('defineModel works', async () => {
      const webpack = (config) => ({ ...config, externals: undefined, optimization: { minimize: true } })
      expect(new Page(await build('webpack', files, { mode: 'production', webpack })).text()).toBe('given')
    }, 120_000)

    test.each([
      ['5.113.0', undefined],
      ['5.114.0', false],
      ['5.114.2', false],
      ['5.114.3', undefined],
    ])('webpack %s gets inline: %s', (version, inline) => {
      const asVersion = (compiler) =>
        (compiler.webpack = Object.create(bundler, { version: { value: version } }))
      const { options } = bundler({ mode: 'production', plugins: [asVersion, new VueLoaderPlugin()] })
      expect(options.optimization.minimizeOptions.javascript.compress.inline).toBe(inline)
    })
  },
)
