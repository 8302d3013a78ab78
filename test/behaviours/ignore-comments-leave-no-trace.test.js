const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { attempt, build, hosts, hostsAndModes, mount, versions } = require('../harness')

const IGNORE = 'sfcloom-ignore vue-warning'
const HTML = `<!-- ${IGNORE} -->`

/** The files as they would be written without the comments. `§` marks the parts to leave out. */
const without = (files) => mapTexts(files, (text) => text.replace(/§[^§]*§/g, ''))
const written = (files) => mapTexts(files, (text) => text.replaceAll('§', ''))
const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]))
const dom = (page) => page.document.querySelector('#app').innerHTML

const html = `
§  ${HTML}\n§  <main>
    <p v-if="false">no</p>
§    <!-- ${IGNORE}: a reason
      on two lines -->\n§    <p v-else>yes</p>
    <pre>
§${HTML}\n§one§${HTML}§ two
§  ${HTML} ${HTML}\n§three</pre>
    <b>a</b> §${HTML}§ <b>b</b>§${HTML}§<b>c</b>
    <i v-pre>§${HTML}§{{ raw }}</i>
    <!-- another comment -->
  </main>
`
const pug = `
§// ${IGNORE}\n§main
  p(v-if="false") no
§  // ${IGNORE}
    a reason\n§  p(v-else) yes
  pre
    | one
§    //- ${IGNORE}\n§    | two
  pre.
    three
§  // ${IGNORE}\n§  mixin item
§    // ${IGNORE}\n§    b four
  +item
`

describe.each(hostsAndModes)('%s in %s', (host, mode) => {
  test.each([
    ['HTML', { 'App.vue': `§${HTML}\n§<template>${html}</template>` }],
    ['HTML in a src file', { 'App.vue': '<template src="./a.html" />', 'a.html': html }],
    ['Pug', { 'App.vue': `<template lang="pug">${pug}</template>` }],
    ['Pug in a src file', { 'App.vue': '<template src="./a.pug" />', 'a.pug': pug }],
  ])('%s renders as it does without the comments, with one root', async (_, files) => {
    const config = { mode, props: { title: 'passed on' } }
    const page = await mount(host, written(files), config)
    expect(dom(page)).toBe(dom(await mount(host, without(files), config)))
    expect(page.vm.$el.title).toBe('passed on')
    expect(page.built.code).not.toContain('sfcloom-ignore')
  })

  const script = `
    // ${IGNORE}
    let a = 1 // ${IGNORE}
    let b = 2 /* ${IGNORE}
    */ ++a
    const c = typeof/* ${IGNORE} */b
    /** ${IGNORE} */
    const all = [a, b, c].join()
  `
  const template = '<template>{{ all }}</template>'
  const options = 'export default { data: () => ({ all }) }'

  test.each([
    ['<script setup>', { 'App.vue': `<script setup>${script}</script>${template}` }],
    ['a src script', { 'App.vue': `<script src="./a.js"></script>${template}`, 'a.js': script + options }],
    [
      'a script of the project',
      {
        'App.vue': `<script setup>import { all } from './a.js'</script>${template}`,
        'a.js': `${script}export { all }`,
      },
      { reactivityTransform: true },
    ],
  ])('the statements of %s end where they did', async (_, files, options = {}) => {
    const page = await mount(host, files, { mode, options })
    expect(page.text()).toBe('2,2,number')
    expect(page.built.code).not.toContain('sfcloom-ignore')
  })

  test('a style loses them', async () => {
    const styles = `<style>/* ${IGNORE} */ p { top: 1px } /*! ${IGNORE}\n*/</style>
      <style lang="scss" scoped>// ${IGNORE}\np { /* ${IGNORE} */ left: 2px }</style>`
    const page = await mount(host, { 'App.vue': `<template><p /></template>${styles}` }, { mode })
    expect([page.style('p', 'top'), page.style('p', 'left')]).toEqual(['1px', '2px'])
    expect(page.built.css).not.toContain('sfcloom-ignore')
  })

  test('what only looks like such a comment stays', async () => {
    const files = {
      'App.vue': `<script setup>const texts = ['// ${IGNORE}', \`\n/* ${IGNORE} */\n\`]</script>
        <template>
          <p title="${HTML}">{{ '${HTML}' }}{{ texts.join() }}</p>
          <textarea>${HTML}</textarea>
          <Text />
        </template>
        <script>import Text from './Text.vue'</script>
        <style>p { content: "/* ${IGNORE} */" }</style>
        <docs lang="md">${HTML}</docs>`,
      'Text.vue': `<template lang="pug">\npre.\n  // ${IGNORE}\n</template>`,
    }
    const keepDocs = (text) => `export default (component) => { component.docs = ${JSON.stringify(text)} }`
    files['docs-loader.js'] = `module.exports = ${keepDocs}`
    const page = await mount(host, files, {
      mode,
      rules: [{ resourceQuery: /blockType=docs/, loader: './docs-loader.js' }],
      plugins: [{ name: 'docs', transform: (text, id) => (id.endsWith('.md') ? keepDocs(text) : null) }],
    })
    expect(page.find('p').title).toBe(HTML)
    expect(page.find('p').textContent).toBe(`${HTML}// ${IGNORE},\n/* ${IGNORE} */\n`)
    expect(page.find('textarea').value).toBe(HTML)
    expect(page.find('pre').textContent.trim()).toBe(`// ${IGNORE}`)
    expect(page.built.css).toContain(`"/* ${IGNORE} */"`)
    expect(page.component.docs).toBe(HTML)
  })

  test('source maps lead to what follows a comment', async () => {
    const text = `<template>
      ${HTML}
      <p>${HTML}{{ inTemplate }}</p>
      </template>
      <script setup>
      // ${IGNORE}
      /* ${IGNORE} */ window.inScript = 1
      </script>
      <style scoped>
      /* ${IGNORE}
      */ .in-style { top: 0 }
      </style>`
    const { code, map, css, cssMap } = await build(host, { 'App.vue': text }, { mode, sourceMap: true })
    const positionIn = (whole, part) => {
      const lines = whole.slice(0, whole.indexOf(part)).split('\n')
      return { line: lines.length, column: lines.at(-1).length }
    }
    const origin = (output, map, part) => originalPositionFor(new TraceMap(map), positionIn(output, part))
    expect(origin(code, map, 'window.inScript')).toMatchObject(positionIn(text, 'window.inScript'))
    if (mode === 'development' || versions.mapsInlinedTemplates)
      expect(origin(code, map, '_ctx.inTemplate')).toMatchObject(positionIn(text, 'inTemplate'))
    expect(origin(css, cssMap, '.in-style')).toMatchObject(positionIn(text, '.in-style'))
  })
})

describe.each(hosts)('%s', (host) => {
  const comments = `<script>\n// ${IGNORE}\nexport default {}</script>\n`

  test.each([
    ['an element left open', '5:1', `${comments}<template>${HTML}\n<p></template>`],
    ['a directive', '6:36', `${comments}<template>\n${HTML}\n${HTML}<p v-else /></template>`],
    ['a script', '5:9', `<template>\n${HTML}\n<p /></template><script>\n// ${IGNORE}\nlet a = )</script>`],
    ['a macro', '4:1', `<script setup>\n// ${IGNORE}\ndefineProps([])\ndefineProps([])</script>`],
    ['a dialect', '3:1', `<script setup>\n// ${IGNORE}\nref: a = 1</script>`],
    ['a script that may be in a dialect', '3:10', `<script setup>\n// ${IGNORE}\nref: a = )</script>`],
    ['a style', '6:4', `${comments}<style scoped>\n/* ${IGNORE}\n*/ p { top: 0</style>`],
    // Rspack shows another loader's error in that loader's own words.
    ...(host === 'webpack' && versions.isRspack
      ? []
      : [['Pug', '7:', `${comments}<template lang="pug">\n// ${IGNORE}\np\nelse</template>`]]),
  ])('the error of %s keeps its words and its place', async (_, place, text) => {
    const { errors } = await attempt(host, { 'App.vue': text })
    expect(errors[0]).toContain(`App.vue:${place}`)

    const plain = await attempt(host, { 'App.vue': text.replaceAll('sfcloom-ignore', 'sfcloom-remark') })
    const words = (error) => /App\.vue:\d+:\d+.*/.exec(error)[0]
    expect(errors.map(words)).toEqual(plain.errors.map(words))
  })
})
