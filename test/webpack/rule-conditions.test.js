const { describeOn, modes, mount, Project, versions } = require('../harness')

const SWAP = `module.exports = function (text) {
  const [from, to] = this.query.slice(1).split('=')
  return text.replaceAll(from, to)
}`
const APP = `<script>export default { data: () => ({ n: 'SCRIPT' }) }</script>
<template><p>{{ n }}</p></template><style scoped>p { top: 1px }</style>`
const onWebpack5 = versions.isWebpack4 ? test.skip : test

describeOn('webpack').each(modes)('a rule reaches a block as it reaches a file, in %s', (mode) => {
  const open = (files, change) =>
    mount('webpack', new Project({ 'swap.js': SWAP, 'App.vue': APP, ...files }), {
      mode,
      webpack(config, project) {
        config.resolveLoader = { alias: { swap: project.path('swap.js') } }
        if (!versions.isRspack && !versions.isWebpack4) config.experiments = { layers: true }
        if (Array.isArray(change)) config.module.rules.push(...change)
        else change(config.module.rules)
      },
    })

  onWebpack5.each([
    ['by its language', { test: /\.js$/, resourceQuery: /type=script/ }],
    ["by its file's name", { test: /\.vue$/, resourceQuery: /type=script/ }],
  ])('with `layer`, %s', async (_, conditions) => {
    const files = {
      'App.vue': APP.replace('export default', "import word from './word.js'\nexport default").replace(
        "'SCRIPT'",
        'word',
      ),
      'word.js': "export default 'OUTSIDE'",
    }
    const rules = [
      { ...conditions, layer: 'own' },
      { issuerLayer: 'own', use: 'swap?OUTSIDE=INSIDE' },
    ]
    expect((await open(files, rules)).text()).toBe('INSIDE')
  })

  onWebpack5.each([
    ['json', { a: 1 }],
    ['asset/source', '{ "a": 1 }'],
  ])('with the `type` %s', async (type, value) => {
    const files = {
      'App.vue': `${APP}<data lang="conf">{ "a": 1 }</data>`,
      'main.js': `export { default } from './App.vue'
export { default as data } from './App.vue?vue&type=custom&index=0'`,
    }
    const page = await open(files, [{ test: /\.vue$/, resourceQuery: /blockType=data/, type }])
    expect(JSON.stringify(page.exports.data)).toBe(JSON.stringify(value))
  })

  onWebpack5("with `descriptionData`, by its own package's", async () => {
    const files = {
      'kit/package.json': '{ "name": "kit", "type": "module", "build": { "swap": true } }',
      'kit/Kid.vue': APP.replaceAll(/\bp\b/g, 'i'),
      'App.vue': APP.replace(
        'export default {',
        "import Kid from './kit/Kid.vue'\nexport default { components: { Kid },",
      ).replace('</p>', '</p><Kid />'),
    }
    const page = await open(files, [
      {
        test: /\.js$/,
        oneOf: [
          { descriptionData: { 'build.swap': (on) => on === true }, use: 'swap?SCRIPT=KIT' },
          { use: 'swap?SCRIPT=OTHER' },
        ],
      },
      { test: /\.css$/, descriptionData: { name: /^app$/ }, use: 'swap?1px=2px' },
    ])
    expect([page.text(), page.style('p', 'top'), page.style('i', 'top')]).toEqual(['OTHERKIT', '2px', '1px'])
  })

  describe.each([[/rtl/], [/^\?rtl$/], ['?rtl']])('with %s for the query of its src', (resourceQuery) => {
    const files = {
      'App.vue': `<script src="./a.js?rtl"></script><template src="./a.html?rtl"></template>
<style scoped src="./a.css?rtl"></style><style src="./b.css"></style>`,
      'a.js': "export default { data: () => ({ n: 'left' }) }",
      'a.html': '<p>{{ n }} <left /></p>',
      'a.css': 'p { left: 1px }',
      'b.css': 'p { left: 2px }',
    }
    const outcomeOf = (page) => [page.text(), page.style('p', 'right'), page.style('p', 'left')]
    const forText = { test: /\.html$/, resourceQuery, use: 'swap?<left />=text' }

    test('beside the rule for its language', async () => {
      const rules = [{ test: /\.(js|css)$/, resourceQuery, use: 'swap?left=right' }, forText]
      expect(outcomeOf(await open(files, rules))).toEqual(['right text', '1px', '2px'])
    })

    test('in a oneOf', async () => {
      const page = await open(files, (rules) => {
        const index = rules.findIndex(({ test }) => test.test('.css'))
        const { test, use } = rules[index]
        rules[index] = { test, oneOf: [{ resourceQuery, use: [...use, 'swap?left=right'] }, { use }] }
        rules.push(forText, { test: /\.html$/, use: 'swap?p>=b>' })
      })
      expect(outcomeOf(page)).toEqual(['left text', '1px', '2px'])
    })
  })
})
