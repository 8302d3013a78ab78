// The examples of docs/styles.md, and the other forms of each.
const fs = require('node:fs')
const path = require('node:path')
const {
  attempt,
  build,
  describeOn,
  hosts,
  hostsAndModes,
  mount,
  Page,
  Project,
  versions,
} = require('../harness')
const { load } = require('../harness/versions')

const read = (name) => fs.readFileSync(path.join(__dirname, '../..', name), 'utf8')
const DOC = read('docs/styles.md')
const EXAMPLES = Object.fromEntries(
  Array.from(DOC.matchAll(/```\w+\n(?:<!--|\/\/) (\S+).*\n([^]*?)```/g), ([, name, text]) => [name, text]),
)
const ROWS = Array.from(DOC.matchAll(/^\| `(.+)` \| `(.+)` \| `(.+)` \|$/gm), (row) => row.slice(1))

const tidy = (css) =>
  css
    .replace(/\/\*[^]*?\*\//g, '')
    .replace(/data-v-[\da-f]{8}/g, 'data-v')
    .replaceAll('\\=', '=')
    .replace(/\s+/g, ' ')
    .replace(/, /g, ',')
    .trim()
const asRule = (selector) =>
  (selector.includes('{}') ? selector : `${selector} {}`).replace('{}', '{ top: 0 }')
const scoped = (css) => ({ 'App.vue': `<template><p /></template>\n<style scoped>\n${css}\n</style>` })
const only = (name) => ({ ...EXAMPLES, 'main.js': `export { default } from './${name}'` })
const mends = ({ logs }) => logs.filter((each) => each.includes('[mended-style]'))
const compiler = load(load.resolve('@vue/compiler-sfc'))
const byVueAlone = (source) => compiler.compileStyle({ source, id: '00000000', scoped: true }).code
// Some old releases have no way to print below a warning.
const withLogs = (host) => (host === 'rollup' && !versions.hasRollupLogs ? test.skip : test)

describe.each(hosts)('selectors on %s', (host) => {
  // Before 3.5, Vue scopes an outer rule and `*` in other places.
  const rows = versions.isAtLeast('vue', '3.5.13') ? ROWS : ROWS.filter(([written]) => !/[{*]/.test(written))

  test('the table in the docs is what is built', async () => {
    expect(ROWS.length).toBeGreaterThan(10)
    const { css } = await build(host, scoped(rows.map(([written]) => asRule(written)).join('\n')))
    expect(tidy(css)).toBe(tidy(rows.map(([, built]) => asRule(built)).join('\n')))
    if (versions.isDefault)
      for (const [written, , ofVue] of ROWS)
        expect(tidy(byVueAlone(asRule(written)))).toBe(tidy(asRule(ofVue)))
  })

  test('so is the example in the README', async () => {
    const { css } = await build(host, scoped(/```css\n([^]*?)```/.exec(read('README.md'))[1]))
    expect(tidy(css)).toBe('.night .a[data-v] { color: white } .a[data-v] b,.a[data-v] i { color: red }')
  })

  test('what Vue gets right is as Vue makes it, and nothing is said', async () => {
    const right = [
      '.a :deep(b)',
      ':global(.a  .b)',
      '.a>:slotted(b) i',
      '.a:is(b,i)',
      '.a > *',
      '.a :is(:hover)',
    ]
    if (versions.isDefault)
      right.push(
        ':where(b,i)',
        '.a :deep(b) { i {} }',
        '.a { & :deep(b) {} }',
        ':is(:deep(b))',
        'html { &.night { :deep(b) {} } }',
        'body { :global(b) {} }',
      )
    const css = right.map(asRule).join('\n')
    const built = await build(host, scoped(css))
    expect(built.css.replace(/data-v-\w{8}/g, 'data-v-00000000')).toContain(byVueAlone(css).trim())
    expect(built.logs).toEqual([])
  })

  withLogs(host)(
    'a difference is named at its place, with a spelling for Vite, also from the cache',
    async () => {
      const project = new Project(
        scoped(`:global(.night) .a { top: 0 }
  p, .a :deep(b, i) { top: 0 }
.a :is(b, i) { top: 0 }
.a :global(.b) { top: 0 }
/* sfcloom-ignore mended-style */
:global(.day) .a { top: 0 }`),
      )
      for (let run = 0; run < 2; run++) {
        const logs = mends(await build(host, project))
        expect(logs.map((each) => /App\.vue\W+(\d+):[^]*write `(.*)`/.exec(each).slice(1))).toEqual([
          ['3', '.night .a'],
          ['4', '.a :deep(b), .a :deep(i)'],
          ['5', '.a b, .a i'],
          ['6', '.a :deep(.b)'],
        ])
        expect(logs[0]).toContain(/```text\n\S+ ([^]*?)\n```/.exec(DOC)[1].replace('\n', ' '))
      }
    },
  )

  withLogs(host)("Sass's nesting is mended too, and named at its line", async () => {
    const built = await build(host, {
      'App.vue':
        '<template><p /></template>\n<style scoped lang="scss">\n$x: 0;\n\n.a {\n  :global(.night) & { top: $x }\n}\n</style>',
    })
    expect(tidy(built.css)).toBe('.night .a[data-v] { top: 0; }')
    expect(mends(built)).toEqual([expect.stringMatching(/App\.vue\W+6:/)])
  })

  test('a :deep() in :where() starts from an own element after the combinator', async () => {
    const { css } = await build(host, scoped(asRule(':global(b) > :where(:deep(.c))')))
    expect(tidy(css)).toBe('b > [data-v] :where(.c) { top: 0 }')
  })

  test('& may follow other elements', async () => {
    const { css } = await build(
      host,
      scoped(asRule('.a { :global(.night) & {} }') + asRule(':global(.b) { .c & {} }')),
    )
    expect(tidy(css)).toMatch(/^\.a(\[data-v\])? \{ \.night &\[data-v\] \{.*\.b \{ \.c\[data-v\] & \{/)
  })
})

describeOn('rollup')('another compiler', () => {
  test('a compiler that has mended a fault gets the selector as written, and is not asked of plain CSS', async () => {
    const asked = []
    const mendsItself = {
      postcssPlugin: 'mends-itself',
      Rule: (rule) => void (rule.selector = rule.selector.replace(/^:global\(\.night\) /, '.night  ')),
    }
    const mended = (job) => ({ ...job, postcssPlugins: [...(job.postcssPlugins ?? []), mendsItself] })
    const options = {
      sfcCompiler: {
        ...compiler,
        compileStyle: (job) => asked.push(job.source) && compiler.compileStyle(mended(job)),
        compileStyleAsync: (job) => compiler.compileStyleAsync(mended(job)),
      },
    }
    const plain = ['.a b', '.a :deep(b:not(i, u))', ':slotted(b)', ':global(.a)', '.a { b {} }']
    const built = await build('rollup', scoped([...plain, ':global(.night) .a'].map(asRule).join('\n')), {
      options,
    })
    expect(built.css).toContain('.night  .a[data-v-')
    expect(built.logs).toEqual([])
    expect(asked.length).toBeGreaterThan(0)
    expect(asked.filter((each) => !each.includes('.night'))).toEqual([])
  })
})

describe.each(hosts)('keyframes and media on %s', (host) => {
  test("an animation finds the keyframes of the component's other block", async () => {
    const { css } = await build(host, only('Spinner.vue'))
    expect(css).toContain(`animation: ${/@keyframes (spin-\w+)/.exec(css)[1]} 1s`)
  })

  test('it does so from an unscoped block, a src file and a partial, and after an edit to the other block', async () => {
    const app = (name) => `<template><p /></template>
<style>a { animation-name: fade, spin }</style>
<style src="./b.css"></style>
<style scoped lang="scss">@use './frames'; /* @keyframes fade {} */ @keyframes ${name} { to { top: 0 } }</style>`
    const project = new Project({
      'App.vue': app('spin'),
      'b.css': 'b { -webkit-animation: 1s spin, 2s pulse }',
      '_frames.scss':
        '@keyframes pulse { to { top: 0 } } @mixin unused { @keyframes fade { to { top: 0 } } }',
    })
    const animations = async () =>
      tidy((await build(host, project)).css)
        .replace(/-[\da-f]{8}/g, '-id')
        .match(/(?<=animation(-name)?: ).*?(?= \})/g)
    expect(await animations()).toEqual(['fade,spin-id', '1s spin-id,2s pulse-id'])
    project.write({ 'App.vue': app('other') })
    expect(await animations()).toEqual(['fade,spin', '1s spin,2s pulse-id'])
  })

  test('a name that an unscoped block defines too stays', async () => {
    const frames = '@keyframes spin { to { top: 0 } }'
    const { css } = await build(host, {
      'App.vue': `<template><p /></template><style scoped>${frames}</style><style>${frames} p { animation: spin 1s }</style>`,
    })
    expect(css).toContain('animation: spin 1s')
  })

  test('a block applies to its media alone', async () => {
    expect(tidy((await build(host, only('Receipt.vue'))).css)).toBe('@media print { p { color: red } }')
    const page = await mount(host, {
      'App.vue': `<template><p :class="$style.m" /></template>
<style scoped media="(min-width: 1px), print">a { top: 0 }</style>
<style lang="scss" media="print">@use 'sass:math'; b { i { top: math.div(0, 1) } }</style>
<style src="./u.css" media="print"></style>
<style media="all">s { top: 0 }</style>
<style module media="print">.m { top: 0 }</style>`,
      'u.css': 'u { top: 0 }',
    })
    expect(tidy(page.built.css).replaceAll(';', '')).toBe(
      '@media (min-width: 1px),print { a[data-v] { top: 0 } } @media print { b i { top: 0 } } ' +
        `@media print { u { top: 0 } } s { top: 0 } @media print { .${page.find('p').className} { top: 0 } }`,
    )
  })

  test('so does what it imports, or the build stops', async () => {
    const files = (query) => ({
      'App.vue': `<template><p /></template>\n<style media="print">\n@import './a.css';\n@import './b.css' ${query};\np { top: 0 }</style>`,
      'a.css': 'a { top: 0 }',
      'b.css': 'b { top: 0 }',
    })
    expect(tidy((await build(host, files('(color)'))).css).replace(/\s*([{}])\s*/g, '$1')).toBe(
      '@media print{a{top: 0}}@media print and (color){b{top: 0}}@media print{p{top: 0}}',
    )
    expect((await attempt(host, files('not (color)'))).errors[0]).toMatch(
      /App\.vue\W+4:1[^]*\[conflicting-media\]/,
    )
  })
})

/** The value that an element has for the variable that `v-bind()` became. */
function bound(element, css, property) {
  const name = new RegExp(`[\\s{;]${property}: ?var\\((--[^)]+)\\)`).exec(css)[1]
  return element.style.getPropertyValue(name)
}

describe.each(hostsAndModes)('partials and custom elements on %s in %s', (host, mode) => {
  test('v-bind() and :slotted() in a partial apply', async () => {
    const app = `<script setup>import Note from './Note.vue'</script><template><Note><b /></Note></template>`
    const page = await mount(host, { ...EXAMPLES, 'App.vue': app }, { mode })
    expect(bound(page.find('p'), page.built.css, 'color')).toBe('red')
    expect(page.style('b', 'color')).toBe('rgb(0, 0, 255)')
  })

  test("a custom element's shadow root has the styles of its children, and so has the page", async () => {
    const built = await build(
      host,
      {
        ...EXAMPLES,
        'main.js': `export { default } from './Box.ce.vue'
export { default as Panel } from './Panel.ce.vue'
export { default as Note } from './Note.vue'`,
        'Box.ce.vue': `<script setup lang="ts">
import { Card } from './kit/index.js'
import { count } from './store.js'
</script><template><Card>{{ count }}</Card></template><style>.own { top: 0 }</style>`,
        'store.js': "import Unused from './kit/Unused.vue'; export const count = [Unused].length",
        'kit/index.js': "export * from './cards.js'; export { default as Unused } from './Unused.vue'",
        'kit/cards.js': "import Card from './Card.vue'; export { Card }",
        'kit/Unused.vue': '<template><i /></template><style>.unused { top: 0 }</style>',
        'kit/Card.vue': `<script setup>import Note from '../Note.vue'</script>
<template><div :class="$style.card"><Note /></div></template><style module>.card { top: 1px }</style>`,
      },
      { mode },
    )
    const page = new Page(built)
    const shadowOf = (name, component) => {
      page.window.customElements.define(name, page.Vue.defineCustomElement(component))
      const { shadowRoot } = page.document.body.appendChild(page.document.createElement(name))
      const sheets = Array.from(shadowRoot.querySelectorAll('style'), (each) => each.textContent)
      return { shadowRoot, sheets }
    }
    const panel = shadowOf('my-panel', page.exports.Panel)
    const box = shadowOf('my-box', page.component)
    await page.settle()
    const ofNote = `p[${page.exports.Note.__scopeId}]`
    expect(panel.sheets).toEqual([expect.stringContaining(ofNote)])
    expect(bound(panel.shadowRoot.querySelector(ofNote), panel.sheets[0], 'color')).toBe('red')
    const ofCard = `.${box.shadowRoot.querySelector('div').className} {`
    expect(box.sheets).toHaveLength(3)
    expect(Array.from(page.component.styles, (css) => css.replaceAll('\\=', '='))).toEqual(
      [ofNote, ofCard, '.own'].map((it) => expect.stringContaining(it)),
    )
    expect(built.css.split(ofNote)).toHaveLength(2)
    expect(page.exports.Note.styles).toBeUndefined()
  })
})

describe.each(hosts)('partials on %s', (host) => {
  const app = (styles) =>
    `<script setup>const tone = 'red', gap = { x: '1px' }</script><template><p /></template>${styles}`

  test('an alias, a partial of a partial, Less and Stylus are followed, but no mixin that is not used', async () => {
    const page = await mount(
      host,
      {
        'App.vue': `<script setup>const a = '1px', b = { x: '2px' }, c = '3px', d = '4px'</script><template><p /></template>
<style lang="scss">@use '@theme/all' as t; p { top: t.$near; @include t.far-side }</style>
<style lang="less">@import './m.less'; p { .used(); }</style>
<style lang="stylus">
@import './m.styl'
p
  used()
</style>`,
        'theme/_all.scss': "@forward './parts';",
        'theme/_parts.scss': `$near: v-bind(a); $other: v-bind('no.x');
// v-bind('no.y')
@mixin inner { left: v-bind('b.x') } @mixin far_side { @include inner } @mixin p { top: v-bind('no.z') }`,
        'm.less': ".used() { right: v-bind(c) }\n.unused() { top: v-bind('no.x') }",
        'm.styl': "used()\n  bottom v-bind(d)\nunused()\n  top v-bind('no.x')\n",
      },
      { mode: 'production', alias: (project) => ({ '@theme': project.path('theme') }) },
    )
    const values = ['top', 'left', 'right', 'bottom'].map((each) =>
      bound(page.find('p'), page.built.css, each),
    )
    expect(values).toEqual(['1px', '2px', '3px', '4px'])
  })

  test('an edit to a partial reaches a cached component', async () => {
    const project = new Project({
      'App.vue': app(`<style lang="scss">@use './p';</style>`),
      '_p.scss': 'p { top: 0 }',
    })
    await build(host, project)
    for (const [expression, value] of Object.entries({ tone: 'red', 'gap.x': '1px' })) {
      const page = await mount(host, project.write({ '_p.scss': `p { top: v-bind('${expression}') }` }), {
        mode: 'production',
      })
      expect(bound(page.find('p'), page.built.css, 'top')).toBe(value)
    }
  })

  withLogs(host)('a binding that cannot be seen in time is named', async () => {
    const { logs } = await build(host, {
      'App.vue': app(
        `<style scoped lang="scss">@use './p'; p { @include p.bind(tone); content: 'v-bind(no)' }</style>`,
      ),
      '_p.scss': '@mixin bind($name) { color: v-bind(#{$name}) }',
    })
    expect(logs).toEqual([expect.stringMatching(/`v-bind\(tone\)` has no effect[^]*\[inert-style\]/)])
  })
})

describe("a custom element's children, under other ways to write CSS", () => {
  const files = {
    'main.js': "export { default } from './Box.ce.vue'",
    'Box.ce.vue': `<script setup>import Kid from './Kid.vue'</script><template><Kid /></template>`,
    'Kid.vue': `<script setup>
import { defineAsyncComponent } from 'vue'
const Late = defineAsyncComponent(() => import('./Late.vue'))
</script><template><p :class="$style.kid"><Late v-if="false" /></p></template>
<style module>.kid { top: 0 }</style><style src="./kid.css" media="print"></style>`,
    'kid.css': 'p { left: 0 }',
    'Late.vue': `<script setup>import Kid from './Kid.vue'</script><template><Kid /></template><style>.late { top: 0 }</style>`,
  }
  const ways = [
    ['rollup', 'split', { options: { css: 'split' } }],
    ['rollup', 'inject', { options: { css: 'inject' } }],
    ['webpack', 'style-loader', { css: 'style-loader' }],
    ...(versions.isDefault || versions.isRspack
      ? [
          [
            'webpack',
            'its own CSS',
            {
              css: 'none',
              rules: [{ test: /\.css$/, type: 'css/auto' }],
              webpack: (config) => ({ ...config, experiments: { css: true } }),
            },
          ],
        ]
      : []),
  ]

  test.each(ways.filter(([host]) => hosts.includes(host)))('on %s with %s', async (host, _, config) => {
    const built = await build(host, files, { mode: 'production', ...config })
    for (const name in built.files) if (name.endsWith('.css')) built.files[name] = ''
    const page = await new Page(built).mount()
    expect(Array.from(page.component.styles, tidy)).toEqual([
      '.late { top: 0 }',
      versions.isRspack && config.css === 'none' ? '' : `.${page.find('p').className} { top: 0 }`,
      '@media print { p { left: 0 } }',
    ])
  })
})

describeOn('rollup')("a custom element's children in a library", () => {
  test.each([
    ['is external', { rollup: (config) => ({ ...config, external: ['vue', /Note\.vue$/] }) }],
    ['has a file of its own', { output: { preserveModules: true } }],
  ])('the styles arrive where the child %s', async (_, config) => {
    const { files } = await build('rollup', only('Panel.ce.vue'), config)
    const scripts = Object.keys(files).filter((name) => name.endsWith('.js'))
    expect(scripts.map((name) => files[name]).join()).toMatch(/p\[data-v-\w+\] \{\\n {2}color: var/)
    expect(scripts.filter((name) => /[?&]/.test(name))).toEqual([])
  })
})
