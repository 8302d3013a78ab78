const { browserTest } = require('../harness/browser')
const { modes, webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit } = require('./harness/visit')

const files = {
  'main.js': `
    import { createApp } from 'vue'
    import { createI18n } from 'vue-i18n'
    import App from './App.vue'
    createApp(App).use(createI18n({ legacy: false, locale: 'fr' })).mount('#app')`,
  'App.vue': `
    <script setup>
    import { useI18n } from 'vue-i18n'
    const { t } = useI18n()
    </script>
    <template>{{ ['plain', 'json', 'yaml', 'jsonFile', 'yamlFile'].map((key) => t(key, { n: 5 })).join(' ') }}</template>
    <i18n>{ "fr": { "plain": "un" } }</i18n>
    <i18n lang="json" locale="fr">{ "json": "deux" }</i18n>
<i18n lang="yaml">
fr:
  yaml: trois
</i18n>
    <i18n src="./messages.json"></i18n>
    <i18n src="./messages.yaml" lang="yaml"></i18n>
    <docs># Not for translation</docs>`,
  'messages.json': { fr: { jsonFile: 'quatre' } },
  'messages.yaml': "fr:\n  yamlFile: '{n}'\n",
}

const config = webpackConfig({
  // The plugin would parse every custom block as JSON, as it does under vue-loader.
  options: "{ customBlocks: ['i18n'] }",
  imports: "const i18n = require('@intlify/unplugin-vue-i18n/webpack')",
  // The plugin reads a block's `src` only if `include` covers that file.
  plugins: "i18n({ include: require('node:path').resolve('messages.*') })",
})

browserTest.each(modes)(
  'in %s, @intlify/unplugin-vue-i18n reads blocks in JSON, in YAML and from files',
  async (mode) => {
    const project = new Project(await installTools(), { ...files, ...config })
    await webpack(project, mode)
    expect(await (await visit(project.filesIn('dist'))).text('#app')).toBe('un deux trois quatre 5')
  },
)

browserTest('@intlify/vue-i18n-loader runs once on a block that both of its rules match', async () => {
  const use = "type: 'javascript/auto', loader: '@intlify/vue-i18n-loader'"
  const project = new Project(await installTools(), {
    ...files,
    ...webpackConfig({
      rules: `{ test: /\\.(json5?|ya?ml)$/, exclude: /node_modules/, ${use} }, { resourceQuery: /blockType=i18n/, ${use} }`,
    }),
  })
  await webpack(project, 'development')
  expect(await (await visit(project.filesIn('dist'))).text('#app')).toBe('un deux trois quatre 5')
})
