const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { browserTest } = require('../harness/browser')
const fourKinds = require('./four-kinds-app')
const { modes, webpack } = require('./harness/bundlers')
const { installWithAlias } = require('./harness/install')
const { Project } = require('./harness/project')
const { visit } = require('./harness/visit')

const FUNCTIONS = `
  function called() {
    return ''
  }

  function uncalled() {
    return 'never'
  }`
const OPTIONS = `${FUNCTIONS}\nexport default { methods: { called, uncalled } }`
const TEMPLATE = '<template>\n<s @click="uncalled">{{ called() }}</s>\n</template>\n'
const COVERED = {
  'src/Options.vue': `${TEMPLATE}<script>${OPTIONS}</script>`,
  'src/Setup.vue': `${TEMPLATE}<script setup>${FUNCTIONS}</script>`,
  'src/TypedSetup.vue': `${TEMPLATE}<script setup lang="ts">\ninterface Gone {\n}${FUNCTIONS}</script>`,
  'src/with-src.js': OPTIONS,
}

const files = {
  ...fourKinds.files,
  ...COVERED,
  'src/WithSrc.vue': `${TEMPLATE}<script src="./with-src.js"></script>`,
  'src/main.js': `
    import { createApp, h } from 'vue'
    import App from './App.vue'
    import Options from './Options.vue'
    import Setup from './Setup.vue'
    import TypedSetup from './TypedSetup.vue'
    import WithSrc from './WithSrc.vue'
    createApp(() => [App, Options, Setup, TypedSetup, WithSrc].map((each) => h(each))).mount('#app')`,
  'webpack.config.js': `
    const { VueLoaderPlugin } = require('vue-loader')
    const plugins = [['istanbul', { extension: ['.js', '.ts', '.vue'] }]]
    const babel = (presets) => ({ loader: 'babel-loader', options: { presets, plugins } })
    module.exports = {
      entry: './src/main.js',
      devtool: 'source-map',
      optimization: { minimize: false },
      performance: false,
      module: {
        rules: [
          { test: /\\.vue$/, loader: 'vue-loader' },
          { test: /\\.js$/, exclude: /node_modules/, use: babel([]) },
          { test: /\\.ts$/, use: babel([['@babel/preset-typescript', { allExtensions: true }]]) },
          { test: /\\.css$/, use: ['vue-style-loader', 'css-loader'] },
        ],
      },
      plugins: [new VueLoaderPlugin()],
    }`,
}

/** The calls of each function and its line in the file, found as istanbul's reports find it. */
function functionsIn({ fnMap, f: calls, inputSourceMap }) {
  const lineOf = (start) =>
    (inputSourceMap ? originalPositionFor(new TraceMap(inputSourceMap), start) : start).line
  return Object.fromEntries(
    Object.entries(fnMap).map(([key, { name, decl }]) => [
      name,
      { calls: calls[key], line: lineOf(decl.start) },
    ]),
  )
}

browserTest.each(modes)(
  'babel-plugin-istanbul in %s shows an uncalled function on its line',
  async (mode) => {
    const project = new Project(await installWithAlias('istanbul'), files)
    await webpack(project, mode)
    const tab = await visit(project.filesIn())
    await fourKinds.expectToWork(tab)

    const coverage = await tab.page.evaluate(() => window.__coverage__)
    for (const [file, text] of Object.entries(COVERED)) {
      const lineOf = (name) => text.split('\n').findIndex((line) => line.includes(`function ${name}`)) + 1
      expect({ file, ...functionsIn(coverage[`${project.root}/${file}`]) }).toMatchObject({
        file,
        called: { calls: 1, line: lineOf('called') },
        uncalled: { calls: 0, line: lineOf('uncalled') },
      })
    }
  },
)
