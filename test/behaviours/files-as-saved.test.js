const fs = require('node:fs')
const { attempt, build, hostsAndModes, mount, Project, versions } = require('../harness')

const utf16 = (text) => Buffer.from(text, 'utf16le')
const SAVED = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-16 LE': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 BE': (text) => utf16(`\uFEFF${text}`).swap16(),
}
const FILES = {
  'App.vue': `<script setup>\nimport Kid from './Kid.vue'\nconst text = \`é\n😀\`\n</script>\n<template>\n<pre>{{ text }}\n中</pre><Kid />\n</template>\n<style scoped>\npre::after { content: "ü" }\n</style>\n`,
  'Kid.vue':
    '<template src="./kid.html"></template>\n<script src="./kid.js"></script>\n<style scoped src="./kid.css"></style>',
  'kid.html': '<i>\nñ{{ a }}</i>',
  'kid.js': "export default {\n data: () => ({ a: 'ß' }) }",
  'kid.css': 'i::after {\n content: "ø" }',
}
const STYLED =
  '<script setup>const n = 1</script><template><p>{{ n }}</p></template><style scoped lang="scss">p { top: 1px }</style>'

describe.each(hostsAndModes)('files as people save them, on %s in %s', (host, mode) => {
  const open = (files, config) => mount(host, files, { mode, ...config })
  const entry = (file) =>
    `export { default } from ${JSON.stringify(`./${host === 'webpack' && !versions.isWebpack4 ? file.replaceAll('#', '\0#') : file}`)}`

  test.each(Object.keys(SAVED))('%s gives what the clean file gives', async (how) => {
    const clean = await open(FILES)
    const saved = await open(
      Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, SAVED[how](text)])),
    )
    expect(saved.text()).toBe('é\n😀\n中 ñß')
    expect([saved.component.__scopeId, saved.built.css]).toEqual([clean.component.__scopeId, clean.built.css])
  })

  test.each(Object.keys(FILES))('Latin-1 in %s is refused, at its line', async (name) => {
    const { errors } = await attempt(
      host,
      { ...FILES, [name]: Buffer.from('\n/* caf\xe9 */', 'latin1') },
      { mode },
    )
    expect(errors).toEqual([expect.stringMatching(new RegExp(`${name}:2:7: This file is not valid UTF-8`))])
  })

  test("a replacement character of the user's own is just text", async () => {
    expect((await open({ 'App.vue': '<template>\uFFFD</template>' })).text()).toBe('\uFFFD')
  })

  test('languages in capitals, empty blocks, any order and comments between them work', async () => {
    const page = await open({
      'Empty.vue': '<script setup></script>',
      'App.vue': `<!-- a --><style lang="SCSS">$a: 1px; p { top: $a }</style><style></style><!-- <script>no</script> -->
<docs></docs><template lang="HTML"><p>{{ n as number }}</p></template><script lang="TS"> </script>
<script setup lang="TS">import './Empty.vue'; const n: number = 1</script><style scoped />`,
    })
    expect([page.text(), page.style('p', 'top')]).toEqual(['1', '1px'])
  })

  test.each([
    'with space',
    'é中',
    '[id]',
    // Rspack cuts a match resource at `#`, escaped or not.
    ...(host === 'webpack' && versions.isRspack ? [] : ['a#b']),
    'a&type=b',
    'a+b',
    '100%',
    'a%20b',
    "it's",
    'say "hi"',
    '$&',
    'modules',
  ])('a folder and a file named %s work', async (name) => {
    const file = `${name}/${name}.vue`
    const project = new Project({
      [file]: STYLED,
      'main.js': entry(file),
    })
    const page = await open(project, { sourceMap: true })
    expect([page.text(), page.style('p', 'top'), page.component.__name]).toEqual(['1', '1px', name])
  })

  test('a component may be outside the root, or behind a symlink', async () => {
    const project = new Project({
      '../lib/Real.vue': STYLED,
      'App.vue':
        "<script setup>import A from '../lib/Real.vue'; import B from './linked/Real.vue'</script><template><A /><B /></template>",
    })
    fs.symlinkSync(project.path('../lib'), project.path('linked'), 'junction')
    const page = await open(project)
    expect([page.text(), page.style('p', 'top'), page.style('p + p', 'top')]).toEqual(['11', '1px', '1px'])
  })

  test("the user's text stays text", async () => {
    const hostile = `a"b'c\\\`\${1}*/!&type=script#?`
    const page = await open({
      'main.js': "export { default } from './App.vue?type=style&index=9&lang=ts&scoped'",
      'App.vue': `<script type="template" index="3" x="${hostile.replace('"', '&quot;')}">export default {}</script>
<template id="x" ts><p /></template>
<style type="script" index="5" inline external data-module>p { top: 1px }</style>
<style module="${hostile.replace('"', '')}">.a { top: 0 }</style><style module="__proto__">.b { top: 0 }</style>`,
    })
    expect(page.style('p', 'top')).toBe('1px')
    expect(Object.keys(page.component.__cssModules)).toEqual([hostile.replace('"', ''), '__proto__'])
  })

  test('the same project in two folders gives the same bytes, with no absolute path', async () => {
    const files = {
      ...FILES,
      'main.js': "export { default } from './App.vue'\nexport { default as B } from './B.vue'",
      'B.vue':
        '<script lang="ts">export default {}</script><template><p /></template><style module>.a { top: 0 }</style>',
    }
    const [one, two] = [
      await build(host, new Project(files, 'one'), { mode }),
      await build(host, new Project(files, 'second'), { mode }),
    ]
    // Rolldown's comments name each module by its path from the working directory.
    const bytes = ({ code, css }) => [versions.isRolldown ? code.replace(/^\/\/#region.*/gm, '') : code, css]
    expect(bytes(one)).toEqual(bytes(two))
    expect(one.code + one.css).not.toContain(one.project.root)
  })
})
