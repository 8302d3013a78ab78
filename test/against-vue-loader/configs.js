const fc = require('fast-check')
const { load } = require('../harness/versions')
const { rarely } = require('./components')

const ExtractPlugin = load('mini-css-extract-plugin')

const CSS_OPTIONS = {
  none: () => undefined,
  'one import loader': () => ({ importLoaders: 1 }),
  'two import loaders': () => ({ importLoaders: 2, sourceMap: false }),
  commonjs: () => ({ esModule: false }),
  'no urls': () => ({ url: false, sourceMap: true }),
  'modules by name': () => ({ modules: { auto: true, namedExport: false, exportLocalsConvention: 'as-is' } }),
  'modules by query': () => ({ modules: { auto: (file, query) => /module/.test(file + query) } }),
}
const MODULE_OPTIONS = {
  true: () => ({ modules: true }),
  locals: () => ({ modules: { namedExport: false, exportLocalsConvention: 'as-is' }, importLoaders: 1 }),
  named: () => ({ modules: { localIdentName: '[name]_[local]_[hash:base64:5]' } }),
  commonjs: () => ({ esModule: false, modules: { mode: 'local', exportLocalsConvention: 'camel-case' } }),
}

const configs = fc.record({
  mode: fc.constantFrom('development', 'production'),
  devtool: fc.constantFrom(false, false, 'source-map', 'hidden-source-map', 'eval-cheap-module-source-map'),
  minimize: rarely(),
  toPage: fc.constantFrom('extract', 'style-loader', 'vue-style-loader'),
  css: fc.constantFrom(...Object.keys(CSS_OPTIONS)),
  modules: fc.constantFrom(undefined, ...Object.keys(MODULE_OPTIONS)),
  postcss: fc.constantFrom(undefined, 'in each rule', 'twice'),
  stylesIn: fc.constantFrom('rules', 'oneOf', 'one for all'),
  typescript: fc.constantFrom('esbuild-loader', 'ts-loader'),
  pug: fc.constantFrom('plain', 'by query', 'by exclude'),
  data: fc.constantFrom(undefined, 'by block', 'by block and extension', 'by file and block'),
  marks: fc.subarray(['js', 'vue pre', 'vue post', 'script by file', 'style by file', 'template by file']),
  options: fc.constantFrom({}, { compilerOptions: { whitespace: 'preserve' } }, { exposeFilename: true }),
  order: fc.array(fc.nat(9), { minLength: 20, maxLength: 20 }),
})

const LOADERS = {
  // Each leaves a trace per run, so that a run too many or too few shows.
  'mark.js': `module.exports = function (text) {
  const { word, mark } = this.getOptions()
  return text.replaceAll(word, word + mark)
}`,
  'data.js': 'module.exports = (text) => `export default (component) => { component.blockData = ${text} }`',
  'count.js': `module.exports = { postcssPlugin: 'count', Once: (root) => root.walkDecls('order', (each) => { each.value += 1 }) }`,
}

function styleRules({ toPage, css, modules, postcss, stylesIn }, project) {
  const counting = {
    loader: 'postcss-loader',
    options: { postcssOptions: { config: false, plugins: [load(project.path('count.js'))] } },
  }
  const after =
    postcss === 'twice'
      ? [counting, { ...counting, options: { ...counting.options } }]
      : postcss
        ? [counting]
        : []
  const indented = {
    loader: 'sass-loader',
    options: { sassOptions: { syntax: 'indented', indentedSyntax: true } },
  }
  const languages = [
    [/\.css$/],
    [/\.scss$/, 'sass-loader'],
    [/\.sass$/, indented],
    [/\.less$/, 'less-loader'],
    [/\.styl(us)?$/, 'stylus-loader'],
  ]
  const ruleFor = (test, preprocessor) => {
    const use = (options) => [
      toPage === 'extract' ? ExtractPlugin.loader : toPage,
      { loader: 'css-loader', options },
      ...after.map((each) => ({ ...each })),
      ...preprocessor,
    ]
    const usual = { use: use(CSS_OPTIONS[css]()) }
    return modules
      ? { test, oneOf: [{ resourceQuery: /module/, use: use(MODULE_OPTIONS[modules]()) }, usual] }
      : { test, ...usual }
  }
  if (stylesIn === 'one for all') {
    // One rule for all, and after it one per preprocessor. Their order counts, so they move together.
    const own = languages.slice(1).map(([test, preprocessor]) => ({ test, use: [preprocessor] }))
    return [[ruleFor(/\.(css|s[ac]ss|less|styl|stylus)$/, []), ...own]]
  }
  const rules = languages.map(([test, ...preprocessor]) => ruleFor(test, preprocessor))
  return stylesIn === 'oneOf' ? [{ oneOf: rules }] : rules
}

function otherRules({ typescript, pug, data, marks }, project) {
  const mark = (word, name) => ({ loader: project.path('mark.js'), options: { word, mark: name } })
  const byFile = (type, use) => ({ test: /\.vue$/, resourceQuery: new RegExp(`type=${type}`), use: [use] })
  const MARKS = {
    js: { test: /\.js$/, include: project.root, use: [mark('WORD', '-js')] },
    'vue pre': { test: /\.vue$/, enforce: 'pre', use: [mark('TEXT', '-pre')] },
    'vue post': { test: /\.vue$/, enforce: 'post', use: [mark('WORD', '-post')] },
    'script by file': byFile('script', mark('WORD', '-script')),
    'style by file': byFile('style', mark('order: 1', '7')),
    'template by file': byFile('template', mark('TEXT', '-template')),
  }
  const dataLoader = { loader: project.path('data.js'), type: 'javascript/auto' }
  const asString = [project.path('data.js'), 'pug-plain-loader']
  return [
    typescript === 'ts-loader'
      ? { test: /\.ts$/, loader: typescript, options: { transpileOnly: true, appendTsSuffixTo: [/\.vue$/] } }
      : { test: /\.ts$/, loader: typescript, options: { loader: 'ts' } },
    {
      plain: { test: /\.pug$/, loader: 'pug-plain-loader' },
      'by query': {
        test: /\.pug$/,
        oneOf: [{ resourceQuery: /^\?vue/, use: ['pug-plain-loader'] }, { use: asString }],
      },
      'by exclude': {
        test: /\.pug$/,
        oneOf: [{ exclude: /\.vue$/, use: asString }, { use: ['pug-plain-loader'] }],
      },
    }[pug],
    data && {
      resourceQuery: /blockType=data/,
      ...dataLoader,
      ...(data === 'by file and block' && { test: /\.(vue|json)$/ }),
    },
    { test: /\.svg$/, type: 'asset/inline' },
    data === 'by block and extension' && { test: /\.json$/, ...dataLoader },
    ...marks.map((name) => MARKS[name]),
  ].filter(Boolean)
}

/** For the harness. `loaderName` is the package that compiles components, and all that the two sides differ in. */
function configFor(choices, loaderName) {
  const { mode, devtool, minimize = false, toPage, options, order } = choices
  const webpack = (config, project) => {
    const vueRule = { test: /\.vue$/, loader: load.resolve(loaderName), options: { ...options } }
    const rules = [vueRule, ...styleRules(choices, project), ...otherRules(choices, project)]
    const shuffled = rules
      .map((rule, index) => [order[index], rule])
      .sort(([a], [b]) => a - b)
      .flatMap(([, rule]) => rule)
    // vue-loader takes the first rule that matches a component for its own.
    const first = shuffled.findIndex(
      (rule) => !rule.enforce && !rule.resourceQuery && (rule.oneOf || rule === vueRule),
    )
    shuffled.splice(first, 0, ...shuffled.splice(shuffled.indexOf(vueRule), 1))
    return {
      ...config,
      devtool,
      optimization: { minimize },
      module: { rules: shuffled },
      plugins: [
        new (load(loaderName).VueLoaderPlugin)(),
        ...(toPage === 'extract' ? [new ExtractPlugin()] : []),
      ],
    }
  }
  return { mode, webpack }
}

module.exports = { configs, configFor, LOADERS }
