const { build, Page, versions } = require('../harness')

;(versions.isDefault ? test : test.skip)(
  "defineModel works when Vue is bundled and goes through webpack's minifier",
  async () => {
    const files = {
      'main.js': `import { createApp } from 'vue'
import App from './App.vue'
createApp(App, { modelValue: 'given' }).mount('#app')`,
      'App.vue': '<script setup>const model = defineModel()</script><template>{{ model }}</template>',
    }
    const webpack = (config) => ({ ...config, externals: undefined, optimization: { minimize: true } })
    expect(new Page(await build('webpack', files, { mode: 'production', webpack })).text()).toBe('given')
  },
  120_000,
)
