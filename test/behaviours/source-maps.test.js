const { originalPositionFor, sourceContentFor, TraceMap } = require('@jridgewell/trace-mapping')
const { build, hostsAndModes, versions } = require('../harness')

function positionOf(token, text) {
  const offset = text.search(token instanceof RegExp ? token : new RegExp(`\\b${token}\\b`))
  expect(offset).toBeGreaterThanOrEqual(0)
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1).length }
}

/** Follows a token of the output to its source, and gives that source's name and text. */
function trace(token, output, map) {
  const traced = new TraceMap(map)
  const { source, line, column } = originalPositionFor(traced, positionOf(token, output))
  return { name: source?.split('/').at(-1), text: source && sourceContentFor(traced, source), line, column }
}

describe.each(hostsAndModes)('source maps on %s in %s', (host, mode) => {
  const built = (files, config) => build(host, files, { mode, sourceMap: true, ...config })
  const template = '<template>\n  <p>\n    <i :title="Math.inTemplate" />\n  </p>\n</template>\n'

  test.each([
    [
      '<script setup>',
      `${template}\n<script setup>\nimport { ref } from 'vue'\nconst a = ref(0), b = window.inScript(a)\n</script>`,
    ],
    [
      'TypeScript',
      `${template}<script setup lang="ts">\ninterface A { a: 1 }\nconst b: A = (window as any).inScript()\n</script>`,
    ],
    ['a plain script', `${template}<script>export default { data() { return window.inScript() } }</script>`],
    [
      'defineComponent',
      `${template}<script lang="ts">\nimport { defineComponent } from 'vue'\nexport default defineComponent({ data: (): {} => window.inScript() })\n</script>`,
    ],
    [
      'a script that v-bind() changes',
      `<script>\nexport default { data: () => window.inScript() }\n</script>\n${template}<style>p { top: v-bind(a) }</style>`,
    ],
    [
      'two scripts',
      `<script setup>\nconst a = 1\n</script>\n${template}<script>\nexport const b = window.inScript()\n</script>`,
    ],
    ['CRLF', `${template}<script setup>\nconst b = window.inScript()\n</script>`.replaceAll('\n', '\r\n')],
    [
      '$ref',
      `${template}<script setup>\nlet a = $ref(0), b = $computed(() => a + window.inScript(a))\nconsole.log(b)\n</script>`,
    ],
  ])('lead to the exact place in the whole file, with %s', async (_, source) => {
    const { code, map } = await built({ 'App.vue': source }, { options: { reactivityTransform: true } })
    const file = { name: 'App.vue', text: source }
    const token = /window\)?( as any\))?\.inScript/
    expect(trace(token, code, map)).toEqual({ ...file, ...positionOf(token, source) })
    if (versions.mapsInlinedTemplates || mode === 'development') {
      expect(trace(/Math\.inTemplate/, code, map)).toMatchObject({
        ...file,
        line: positionOf('inTemplate', source).line,
      })
    }
    const fragments = map.sourcesContent.filter((text) => /inScript|inTemplate/.test(text))
    expect(new Set(fragments)).toEqual(new Set([source]))
  })

  test('lead to the line of each style', async () => {
    const source = `${template}<style>.plain { top: 0 }</style>\n<style scoped>\n\n.scoped { top: 0 }\n</style>
<style lang="scss" scoped>\n@use './part';\n.a {\n  &-sass { top: 0 }\n}\n</style>\n<style lang="less">\n.less { top: 0 }\n</style>\n<style lang="stylus">\n.stylus\n  top 0\n</style>`
    const { css, cssMap } = await built({ 'App.vue': source, '_part.scss': '\n.partial { top: 0 }' })
    for (const name of ['plain', 'scoped', 'a-sass', 'less', 'stylus']) {
      const { line } = positionOf(new RegExp(`[.&]${name.replace('a-', '-')}`), source)
      expect(trace(new RegExp(`\\.${name}`), css, cssMap)).toMatchObject({
        name: 'App.vue',
        text: source,
        line,
      })
    }
    expect(trace(/\.partial/, css, cssMap)).toMatchObject({ name: '_part.scss', line: 2 })
  })

  test("lead to what was written in a project's script that uses $ref", async () => {
    const script = 'let a = $ref<number>(0)\n\nexport default () => a++ + a + window.inScript()'
    const files = { 'main.js': "export { default } from './count.ts'", 'count.ts': script }
    const { code, map } = await built(files, { options: { reactivityTransform: true } })
    expect(trace(/window\.inScript/, code, map)).toEqual({
      name: 'count.ts',
      text: script,
      line: 3,
      column: 31,
    })
  })

  test.each(['App.vue', 'a.pug'])('lead to the lines of a Pug template in %s', async (name) => {
    const pug = `  .list(:title="Math.first")
    //- p {{ Math.second }}
    p.row(
      v-if="Math.E && Math.second"
    )
    p.row {{ Math.third }}
`
    const files =
      name === 'App.vue'
        ? {
            'App.vue': `<script>Math.third</script>\n<template lang="pug">\n${pug}</template>\n<docs>first</docs>`,
          }
        : { 'App.vue': '<template src="./a.pug"></template>', 'a.pug': pug.replace(/^ {2}/gm, '') }
    const { code, map } = await built(files)
    const above = name === 'App.vue' ? 2 : 0
    expect(
      [/Math\.first/, /Math\.second/, /Math\.third\)/].map((token) => trace(token, code, map)),
    ).toMatchObject([1, 4, 6].map((line) => ({ name, text: files[name], line: above + line })))
  })

  test('lead into src files', async () => {
    const files = {
      'App.vue':
        '<template src="./a.html"></template><script src="./a.ts"></script><style src="./a.css"></style>',
      'a.html': '<p>\n<i :title="Math.inTemplate" /></p>',
      'a.ts': '\nexport default { data: (): {} => window.inScript() }',
      'a.css': "@import './b.css';\n.own { top: 0 }",
      'b.css': '\n\n.imported { top: 0 }',
    }
    const { code, map, css, cssMap } = await built(files)
    expect(trace(/window\.inScript/, code, map)).toEqual({
      name: 'a.ts',
      text: files['a.ts'],
      line: 2,
      column: 33,
    })
    expect(trace(/Math\.inTemplate/, code, map)).toMatchObject({ name: 'a.html', line: 2 })
    expect(trace(/\.own/, css, cssMap)).toMatchObject({ name: 'a.css', line: 2 })
    expect(trace(/\.imported/, css, cssMap)).toMatchObject({ name: 'b.css', line: 3 })
  })

  test('are not computed when the bundler wants none', async () => {
    const wanted = []
    const compiler = require('@vue/compiler-dom')
    const spy = {
      ...compiler,
      compile: (source, options) => (wanted.push(options.sourceMap), compiler.compile(source, options)),
    }
    for (const sourceMap of [false, true])
      await built({ 'App.vue': template }, { sourceMap, options: { compiler: spy } })
    expect(wanted).toEqual([false, true])
  })
})
