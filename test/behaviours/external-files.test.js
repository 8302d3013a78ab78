const { attempt, hostsAndModes, mount, versions } = require('../harness')

describe.each(hostsAndModes)('files that a component names, on %s in %s', (host, mode) => {
  const open = (files, config) => mount(host, files, { mode, ...config })

  test('script, template and styles may each have a src', async () => {
    const page = await open({
      'parts/logic.ts':
        "import { n } from './n.js'\nexport default { data: () => ({ n: n as number, tone: 'red' }) }",
      'parts/n.js': 'export const n = 3',
      'parts/view.html': '<p :class="$style.a">{{ n }}</p>',
      'parts/look.scss': '$top: 4px; p { top: $top; color: v-bind(tone) }',
      'parts/classes.css': '.a { left: 5px }',
      'App.vue': `<script src="./parts/logic.ts"></script><template src="./parts/view.html"></template>
<style scoped src="./parts/look.scss"></style><style module src="parts/classes.css"></style>`,
    })
    expect([page.text(), page.style('p', 'top'), page.style('p', 'left')]).toEqual(['3', '4px', '5px'])
    expect(page.built.css).toContain(`p[${page.component.__scopeId}]`)
    expect(page.find('p').getAttribute('style')).toMatch(/--\S+: red/)
  })

  test('a src template keeps a <template v-if> at its top level, and sees <script setup>', async () => {
    const page = await open({
      'kit.ts': "export interface Unused {}\nexport const word = 'w'",
      'view.html':
        '<template v-if="on"><i>{{ word }}</i></template><template v-else>no</template><b>after</b>',
      'App.vue': `<script setup lang="ts">import { Unused, word } from './kit.ts'; const on: Unused = true</script>
<template src="./view.html"></template>`,
    })
    expect(page.html()).toBe('<i>w</i><b>after</b>')
  })

  test('a src template may be Pug, and a src may go through an alias', async () => {
    const page = await open(
      { 'lib/view.pug': 'p {{ 1 + 1 }}', 'App.vue': '<template src="@/view.pug"></template>' },
      { alias: (project) => ({ '@': project.path('lib') }) },
    )
    expect(page.html()).toBe('<p>2</p>')
  })

  test.each([
    ['<script src="./shared.js"></script>'],
    ["<script>import shared from './shared.js'; export default shared</script>"],
    ["<script>export { default } from './shared.js'</script>"],
  ])('two components with %s are each themselves', async (script) => {
    const page = await open({
      'shared.js': 'export default { data: () => ({ n: 1 }) }',
      'A.vue': `${script}<template><i>a{{ n }}</i></template><style scoped>i { top: 1px }</style>`,
      'B.vue': `${script}<template><i>b{{ n }}</i></template>`,
      'App.vue':
        "<script setup>import A from './A.vue'; import B from './B.vue'</script><template><A /><B /></template>",
    })
    expect(page.text()).toBe('a1b1')
    expect(page.find('i + i').attributes).toHaveLength(0)
  })

  test('a src script that registers itself renders itself', async () => {
    const page = await open({
      'tree.js':
        'const Tree = { props: { n: { default: 2 } } }\nTree.components = { Twig: Tree }\nexport default Tree',
      'App.vue': '<script src="./tree.js"></script><template>{{ n }}<Twig v-if="n" :n="n - 1" /></template>',
    })
    expect(page.text()).toBe('210')
  })

  test.each([
    'export const install = (list) => list.push(Card)',
    'const install = (list) => list.push(Card)\nexport { install }',
  ])('a component that is reached only through its own script has its template: %s', async (line) => {
    const page = await open({
      'main.js':
        "import { install } from './Card.vue'\nconst list = []\ninstall(list)\nexport default list[0]",
      'Card.vue': `<script>const Card = {}\n${line}\nexport default Card</script><template>card</template>`,
    })
    expect(page.text()).toBe('card')
  })

  test('a shared style sheet is scoped for each component, or included once', async () => {
    const styles = '<style scoped src="./scoped.css"></style><style src="./plain.css"></style>'
    const { built } = await open({
      'scoped.css': '.scoped { top: 0 }',
      'plain.css': '.plain { top: 0 }',
      'A.vue': `<template><i /></template>${styles}`,
      'App.vue': `<script setup>import A from './A.vue'</script><template><A /></template>${styles}`,
    })
    expect(new Set(built.css.match(/\.scoped\[.+?\]/g)).size).toBe(2)
    expect(built.css.match(/\.plain/g)).toHaveLength(1)
  })

  test("the query of a src is in its module's, and no part of the file's name", async () => {
    const seen = []
    const plugins = [{ name: 'spy', transform: (_, id) => void seen.push(id) }]
    const page = await open(
      {
        'a.css': 'p { top: 1px }',
        'App.vue': '<template><p /></template><style scoped src="a.css?rtl&theme=dark"></style>',
      },
      { plugins },
    )
    expect([...seen, ...page.built.modules]).toContainEqual(
      expect.stringMatching(/a\.css\?.*&rtl&theme=dark&/),
    )
    expect(page.style('p', 'top')).toBe('1px')
  })

  test('a src that is missing is one error, at its block', async () => {
    const { errors } = await attempt(
      host,
      { 'App.vue': '<template><p /></template>\n<style src="./gone.css"></style>' },
      { mode },
    )
    expect(errors).toEqual([expect.stringMatching(/App\.vue:2:1: .*"\.\/gone\.css", cannot be found/)])
  })

  test('asset URLs become imports, as transformAssetUrls says', async () => {
    const files = {
      'a.png': 'A',
      'App.vue':
        '<script setup>const n = 1</script><template><img src="./a.png" srcset="./a.png 2x"><p data-pic="./a.png" /></template>',
    }
    const assets = {
      rules: [
        versions.isWebpack4
          ? { test: /\.png$/, loader: 'url-loader' }
          : { test: /\.png$/, type: 'asset/inline' },
      ],
      plugins: [
        {
          name: 'png',
          load: (id) => (id.endsWith('.png') ? 'export default "data:image/png;base64,QQ=="' : null),
        },
      ],
    }
    const url = 'data:image/png;base64,QQ=='
    expect((await open(files, assets)).html()).toBe(
      `<img src="${url}" srcset="${url} 2x"><p data-pic="./a.png"></p>`,
    )
    const chosen = await open(files, { ...assets, options: { transformAssetUrls: { p: ['data-pic'] } } })
    expect(chosen.find('p').dataset.pic).toBe(url)
    const none = await open(files, { options: { transformAssetUrls: false } })
    expect(none.find('img').getAttribute('src')).toBe('./a.png')
  })
})
