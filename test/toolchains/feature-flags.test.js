const { browserTest } = require('../harness/browser')
const { webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit } = require('./harness/visit')

const files = {
  'App.vue': `
    <script>
    export default {
      setup: () => ({ flags: [__VUE_OPTIONS_API__, __VUE_PROD_DEVTOOLS__, __VUE_PROD_HYDRATION_MISMATCH_DETAILS__] }),
    }
    </script>
    <template>{{ flags.join(' ') }}</template>`,
}

const define = "new DefinePlugin({ __VUE_OPTIONS_API__: 'false', __VUE_PROD_DEVTOOLS__: 'true' })"

browserTest.each([
  ['have their defaults', '', 'true false false'],
  ["keep the values of the user's DefinePlugin", define, 'false true false'],
  [
    'keep the values that another plugin defines',
    `{ apply: (compiler) => ${define}.apply(compiler) }`,
    'false true false',
  ],
])("Vue's feature flags %s, with no warning from webpack or from Vue", async (_, plugins, expected) => {
  const config = webpackConfig({ imports: "const { DefinePlugin } = require('webpack')", plugins })
  const project = new Project(await installTools(), { ...files, ...config })
  await webpack(project, 'development')
  expect(await (await visit(project.filesIn('dist'))).text('#app')).toBe(expected)
})
