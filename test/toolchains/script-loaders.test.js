const { browserTest } = require('../harness/browser')
const { modes, webpack, webpackConfig } = require('./harness/bundlers')
const { installTools } = require('./harness/install')
const { Project } = require('./harness/project')
const jsxApp = require('./jsx-app')
const typedApp = require('./typed-app')

const RULES = {
  'babel-loader': `{
    test: /\\.ts$/,
    loader: 'babel-loader',
    options: { presets: [['@babel/preset-typescript', { allExtensions: true }]] },
  }`,
  'ts-loader that only transpiles': `{
    test: /\\.ts$/,
    loader: 'ts-loader',
    options: { transpileOnly: true, appendTsSuffixTo: [/\\.vue$/] },
  }`,
  'ts-loader that checks types': `{ test: /\\.ts$/, loader: 'ts-loader', options: { appendTsSuffixTo: [/\\.vue$/] } }`,
  // The next four say nothing of components.
  "Babel's TypeScript preset alone": `{ test: /\\.ts$/, loader: 'babel-loader', options: { presets: ['@babel/preset-typescript'] } }`,
  'ts-loader with no options': `{ test: /\\.ts$/, loader: 'ts-loader' }`,
  'swc-loader with no options': `{ test: /\\.ts$/, loader: 'swc-loader' }`,
  'Babel after ts-loader': `{ test: /\\.ts$/, use: ['babel-loader', { loader: 'ts-loader', options: { transpileOnly: true } }] }`,
  'esbuild-loader': `{ test: /\\.[jt]s$/, exclude: /node_modules/, loader: 'esbuild-loader' }`,
  'swc-loader': `{
    test: /\\.ts$/,
    loader: 'swc-loader',
    options: { jsc: { parser: { syntax: 'typescript' }, target: 'es2020' } },
  }`,
}

describe.each(modes)('in %s', (mode) => {
  browserTest.each(Object.keys(RULES))('TypeScript runs and maps back through %s', async (name) => {
    const project = new Project(await installTools(), {
      ...typedApp.files,
      ...webpackConfig({ rules: RULES[name] }),
    })
    await webpack(project, mode)
    await typedApp.expectToWork(project)
  })

  browserTest('JSX and TSX run through babel-loader, which also lowers the syntax of templates', async () => {
    const project = new Project(await installTools(), {
      ...jsxApp.files,
      ...webpackConfig({ rules: `{ test: /\\.[jt]sx?$/, exclude: /node_modules/, loader: 'babel-loader' }` }),
      'babel.config.json': {
        targets: 'chrome 70',
        presets: ['@babel/preset-env', ['@babel/preset-typescript', { allExtensions: true, isTSX: true }]],
        plugins: ['@vue/babel-plugin-jsx'],
      },
    })
    await webpack(project, mode)
    await jsxApp.expectToWork(project)
    expect(project.read('dist/main.js')).not.toMatch(/\?\? ['"]nobody/)
  })
})
