const { attempt, hosts, hostsAndModes, versions } = require('../harness')

const placesIn = (messages) => [...new Set(messages.join('\n').match(/[\w.]+:\d+:\d+(?=: )/g))].sort()
const setup = '<script setup>\nconst n = 1\n</script>\n'

describe.each(hostsAndModes)('errors on %s in %s', (host, mode) => {
  // Rspack shows another loader's error in that loader's own words.
  const inPreprocessors = (rows) => (host === 'webpack' && versions.isRspack ? [] : rows)
  const errorsOf = async (files, config) =>
    (await attempt(host, typeof files === 'string' ? { 'App.vue': files } : files, { mode, ...config }))
      .errors

  test('JSX in a plain script names the attribute that allows it', async () => {
    const errors = await errorsOf('<script>\nexport default () => <p />\n</script>')
    expect(errors).toEqual([expect.stringMatching(/App\.vue:2:22: This is JSX.*lang="jsx"/)])
  })

  test.each([
    [
      'script syntax',
      '<template><p /></template>\n<script setup>\nconst a = (1 +)\n</script>',
      'App.vue:3:15',
    ],
    [
      'script syntax at the start of a line',
      '<template><p /></template>\n<script>\n)\n</script>',
      'App.vue:3:1',
    ],
    ['TypeScript', '\n<script lang="ts">let a: = 1</script>', 'App.vue:2:26'],
    [
      'a macro',
      '<script setup>\ndefineProps([])\n  defineProps([])\n</script><template><p /></template>',
      'App.vue:3:3',
    ],
    [
      'an export in <script setup>',
      '<script>\nconst a = 1\n</script>\n<script setup>\nconst b = 2\ndefineProps({ b: { default: () => c } }); let c\n</script>',
      'App.vue:6:35',
    ],
    ['an element that is not closed', `${setup}<template>\n  <div><span></div>\n</template>`, 'App.vue:5:8'],
    ['an expression', `${setup}<template>\n  <p :a="n +" />\n</template>`, 'App.vue:5:10'],
    [
      'the third line of an expression',
      `${setup}<template>\n  <p :a="{\n a: 1,\n  b: ) }" />\n</template>`,
      'App.vue:7:6',
    ],
    [
      'the second line of a handler',
      `${setup}<template>\n  <p @a="n();\n n n" />\n</template>`,
      'App.vue:6:3',
    ],
    ['the second line of an interpolation', `<template>{{\n  a +\n  * b }}</template>`, 'App.vue:3:3'],
    ['a directive', `${setup}<template>\n  <p v-else />\n</template>`, 'App.vue:5:3'],
    [
      'an interpolation that is not closed',
      `<template>\n  <div><p>{{ n </p></div>\n</template>\n${setup}`,
      'App.vue:2:11',
    ],
    ['a block that is not closed', `${setup}<style>\np {}`, 'App.vue:4:1'],
    ['a second template', '<template><p /></template>\n<template><i /></template>', 'App.vue:2:1'],
    ['two languages', '<script lang="ts">let a</script>\n<script setup>let b</script>', 'App.vue:2:15'],
    [
      'src on <script setup>',
      '<template><p /></template>\n<script setup src="./a.js"></script>',
      'App.vue:2:1',
    ],
    ['v-bind() in a style', `${setup}<style>\np { top: v-bind('n +') }</style>`, 'App.vue:5:18'],
    ['scoped CSS', `${setup}<style scoped>\np { top: 0 }\n  i { top: 0\n</style>`, 'App.vue:6:3'],
    ['plain CSS', `${setup}<style>p { top }</style>`, 'App.vue:4:12'],
    ['a CSS module', `${setup}<style module>\n.a { top: 0 } }</style>`, 'App.vue:5:15'],
    ...inPreprocessors([
      ['Sass', `${setup}<style lang="scss">\np { top: $gone }\n</style>`, 'App.vue:5:10'],
      ['scoped Sass', `${setup}<style scoped lang="scss">p { top: $gone }</style>`, 'App.vue:4:36'],
      ['Less', `${setup}<style lang="less">\np { top: @gone }\n</style>`, 'App.vue:5:10'],
      ['Stylus', `${setup}<style lang="stylus">\n@import 'gone'\n</style>`, /App\.vue:5:(9|10)/],
      ['an @import', `${setup}<style>\n@import './gone.css';\n</style>`, 'App.vue:5:10'],
      ['a Pug include', `${setup}<template lang="pug">\ninclude gone\n</template>`, /App\.vue:[45]:\d+/],
      ['Pug', `${setup}<template lang="pug">\n  div\n    p(a="1"\n</template>`, /App\.vue:[67]:\d+/],
    ]),
    ['an empty file', '', 'App.vue:1:1'],
  ])('a mistake in %s is reported once, with its place and a frame', async (_, source, place) => {
    const errors = await errorsOf(source)
    expect(errors).toHaveLength(1)
    expect(placesIn(errors)).toEqual([expect.stringMatching(place)])
    expect(errors[0]).toMatch(/^> +\d+ \|.*\n +\| +\^/m)
    expect(errors[0]).not.toMatch(/^\s+at .*:\d+/m)
  })

  test.each([
    ['<template src="./a.html"></template>', 'a.html', '<div>\n <p v-for="x" /></div>', 'a.html:2:5'],
    ['<template><p /></template><style scoped src="./a.css"></style>', 'a.css', '\n\np { top', 'a.css:3:5'],
    ...inPreprocessors([
      [
        '<template><p /></template><style lang="scss">@use "./a";</style>',
        '_a.scss',
        '\np { top: $gone }',
        '_a.scss:2:10',
      ],
    ]),
  ])('a mistake in the file behind %s is placed in that file', async (component, name, content, place) => {
    const errors = await errorsOf({ 'App.vue': component, [name]: content })
    expect([errors.length, placesIn(errors)]).toEqual([1, [place]])
  })

  test.each([
    ['<p v-else />\n<i v-for="x" />', ['App.vue:5:1', 'App.vue:6:4']],
    // Vue 3.3 looks at expressions only in a template that parses.
    ['<p :a="+" />\n<i><b></i>', [...(versions.vueAtLeast(4) ? ['App.vue:5:8'] : []), 'App.vue:6:4']],
  ])('all independent errors come in one build, with %j', async (template, places) => {
    const source = `<script setup>\nlet = = 1\n</script>\n<template>\n${template}\n</template>\n<style>a {</style>\n<style scoped>b {</style>`
    expect(placesIn(await errorsOf(source))).toEqual([
      'App.vue:2:1',
      ...places,
      'App.vue:8:8',
      'App.vue:9:15',
    ])
  })

  test('a faulty expression or attribute hides no other mistake of the template', async () => {
    const source = `${setup}<template>\n<p :a="+" b b />\n<i v-else />\n</template>`
    expect(placesIn(await errorsOf(source))).toEqual(['App.vue:5:13', 'App.vue:5:8', 'App.vue:6:1'])
  })

  test.each([
    ['each of two mistakes', 'div\n  p(v-else)\n  p ok\n  p(v-for="x")', ['App.vue:6:3', 'App.vue:8:5']],
    ['an indented template', '  ul\n    li a\n    li(:a="a a")', ['App.vue:7:12']],
    ['an implied div', 'div\n  .a a\n  .b(v-else)\n  div a', ['App.vue:7:3']],
    ['an interpolation', 'p(:a="n && n < 1") n\np.\n  n\n  {{ n n }}', ['App.vue:8:6']],
    ['a line like one in a comment', 'p a\n//- old\n  i(v-else)\n\n  b\ni(v-else)', ['App.vue:10:1']],
    ['attributes on several lines', 'p(\n  id="a"\n  v-for="x"\n  class="b"\n)', ['App.vue:7:3']],
    ['a mixin', 'mixin row\n  i(v-else)\np a\n+row', ['App.vue:6:3']],
    ['the line after a loop', 'each k in [1, 2]\n  p= k\nb a\np(v-else)', ['App.vue:8:1']],
    ['an included file', 'p a\ninclude part\np b', ['App.vue:6:1']],
  ])("Vue's errors in Pug are placed, for %s", async (_, pug, places) => {
    const files = { 'App.vue': `${setup}<template lang="pug">\n${pug}\n</template>`, 'part.pug': 'i(v-else)' }
    expect(placesIn(await errorsOf(files))).toEqual(places)
  })

  const whereOthersArePlaced = (host === 'webpack' ? versions.isRspack : versions.isRolldown)
    ? test.skip
    : test

  whereOthersArePlaced.each([
    ['', []],
    ['<script>)</script>', ['App.vue:1:9']],
  ])('Pug and each Sass block report theirs too, after "%s"', async (script, places) => {
    const sass = '<style lang="scss">a { top: $gone }</style>\n'
    const errors = await errorsOf(`${script}\n${sass}${sass}<template lang="pug">\np(v-else)\n</template>`)
    expect(placesIn(errors)).toEqual([...places, 'App.vue:2:29', 'App.vue:3:29', 'App.vue:5:1'])
  })

  whereOthersArePlaced.each([
    ['an import', "<template><p /></template>\n<script setup>\nimport './gone.js'\n</script>", /3:9: .*gone/],
    ['an asset', `<template>\n<img src="./gone.png">\n</template>\n${setup}`, /2:11: .*gone/],
    ...(versions.mapsInlinedTemplates || (versions.vueAtLeast(4) && mode === 'development')
      ? [
          [
            'TypeScript in a template',
            `${setup}<template>\n<p :a="n as number" />\n</template>`,
            /5:\d+: .*lang="ts"/,
          ],
        ]
      : []),
  ])('a mistake in %s, which only the bundler finds, is placed too', async (_, source, place) => {
    expect(await errorsOf(source)).toEqual([expect.stringMatching(new RegExp(`App\\.vue:${place.source}`))])
  })

  whereOthersArePlaced('additionalData moves no error', async () => {
    const additionalData = '$a: 1px;\n$b: 2px; // shared'
    const errors = await errorsOf(`${setup}<style lang="scss">\np { top: $a + $gone }\n</style>`, {
      options: host === 'rollup' ? { preprocessOptions: { additionalData } } : {},
      webpack({ module }) {
        const { use } = module.rules.find(({ test }) => test.test('.scss'))
        use[2] = { loader: 'sass-loader', options: { additionalData } }
      },
    })
    expect(placesIn(errors)).toEqual(['App.vue:5:15'])
  })

  test('import.meta in v-bind() is no mistake', async () => {
    const source = `${setup}<style>p { top: v-bind('import.meta.url') }</style>`
    expect((await errorsOf(source)).filter((error) => error.includes('v-bind() needs'))).toEqual([])
  })

  test('a broken component is no reason for errors in those that import it', async () => {
    const { errors, warnings } = await attempt(
      host,
      {
        'main.js': "import App, { named } from './App.vue'\nexport default [App, named]",
        'App.vue': '<script>export const named = (</script><style>p { top: 0 }</style>',
      },
      { mode },
    )
    expect([errors.length, warnings]).toEqual([1, []])
  })

  test("the compiler's warnings are the bundler's, every time", async () => {
    const onElement = (node, context) => {
      if (node.tag === 'marquee')
        context.onWarn(Object.assign(new SyntaxError(`Out of fashion on ${host}.`), { loc: node.loc }))
    }
    const files = { 'App.vue': `${setup}<template>\n<marquee />\n</template>` }
    // Vue 3.3 and the prerelease give an inlined template's warning once per process.
    for (let run = 0; run < (versions.isDefault || mode === 'development' ? 2 : 1); run++) {
      const { errors, warnings } = await attempt(host, files, {
        mode,
        options: { compilerOptions: { nodeTransforms: [onElement] } },
      })
      expect(errors).toEqual([])
      expect(warnings).toEqual([
        expect.stringMatching(
          versions.vueAtLeast(4) || mode === 'development'
            ? /App\.vue:5:1: Out of fashion/
            : /Out of fashion/,
        ),
      ])
    }
  })
})

describe.each(hosts)('set-up mistakes on %s', (host) => {
  const errorsOf = async (source, config) =>
    (await attempt(host, { 'App.vue': source }, config)).errors.join('\n')

  test.each([
    [
      { reactivityTransfrom: true },
      /Unknown option `reactivityTransfrom`\. Did you mean `reactivityTransform`\?/,
    ],
    [
      { nonsense: 1 },
      /Unknown option `nonsense`\. sfcloom's docs\/options\.md lists the options\. \[unknown-option\]$/m,
    ],
    [{ inlineTemplate: 'no' }, /`inlineTemplate` must be true or false, not 'no'/],
    [{ legacySyntax: ['ref-label'] }, /`legacySyntax` must be .* Did you mean `ref-labels`\?/],
    [{ compiler: 'no-such-compiler' }, /`compiler` names "no-such-compiler", which is not installed/],
  ])('%j is explained', async (options, message) => {
    expect(await errorsOf('<template><p /></template>', { options })).toMatch(message)
  })

  test('the options that have nothing left to do are accepted', async () => {
    const options = {
      defineModel: true,
      experimentalInlineMatchResource: true,
      cacheDirectory: 'a',
      cacheIdentifier: 'b',
    }
    expect(await errorsOf('<template><p /></template>', { options })).toBe('')
  })

  test.each([
    [
      '<script lang="tsx">export default () => <p /></script>',
      /App\.vue:1:20: .*<script lang="tsx">.*esbuild/,
    ],
    ['<script lang="coffee">a = -> 1</script>', /App\.vue:1:23: .*<script lang="coffee">.*for coffee/],
    [
      '<script setup lang="coffee">a = -> 1</script>',
      /App\.vue:1:29: <script setup> cannot be in the language "coffee"/,
    ],
    ['<template lang="mystery">p</template>', /App\.vue:1:26: .*<template lang="mystery">/],
    [
      '<template><p /></template><style lang="mystery">a {}</style>',
      /App\.vue:1:49: .*<style lang="mystery">/,
    ],
  ])('a language that nothing handles is named: %s', async (source, message) => {
    const { errors } = await attempt(host, { 'App.vue': source }, { typescript: false })
    if (host === 'rollup' && versions.isRolldown && source.includes('tsx')) expect(errors).toEqual([])
    else expect(errors).toEqual([expect.stringMatching(message)])
  })
})
