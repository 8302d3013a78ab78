const { execFileSync } = require('node:child_process')
const { decodedMappings, TraceMap } = require('@jridgewell/trace-mapping')
const { compileScript, parse, parseCache } = require('@vue/compiler-sfc')
const { rewriteComponent, rewriteScript } = require('../../dist/shared/dialects')
const { DIALECTS } = require('../../dist/shared/dialects/contract')
const { components } = require('../dialects/cases')

const migrate = (source, more) =>
  rewriteComponent(source, { filename: 'App.vue', dialects: DIALECTS, purpose: 'migration', ...more })
const setup = (script, rest = '', tag = 'setup') => `<script ${tag}>\n${script}\n</script>\n${rest}`
const untouched = (code) => ({ code, applied: [], problems: [] })

describe.each(components)('%s', (_, source) => {
  test('is rewritten once and for all', () => {
    const { code, problems } = migrate(source)
    expect(problems).toEqual([])
    expect(migrate(code)).toEqual(untouched(code))
    expect(migrate(code, { dialects: [], purpose: 'build' })).toEqual(untouched(code))
  })

  test('keeps CRLF line ends', () => {
    const crlf = (text) => text.replaceAll('\n', '\r\n')
    expect(migrate(crlf(`${source}\n`)).code).toBe(crlf(migrate(`${source}\n`).code))
  })

  test('maps each character that it keeps to that character', () => {
    const { code, map } = migrate(source)
    const [output, input] = [code.split('\n'), source.split('\n')]
    const pairs = decodedMappings(new TraceMap(map())).flatMap((segments, line) =>
      segments
        .filter(([column], index) => column > 0 && segments[index + 1]?.[0] === column + 1)
        .map(([column, , fromLine, fromColumn]) => [output[line][column], input[fromLine][fromColumn]]),
    )
    expect(pairs.length).toBeGreaterThan(20)
    // `$n` becomes `n`, and maps to its start.
    expect(pairs.filter(([now, before]) => now !== before && before !== '$')).toEqual([])
  })
})

describe("today's syntax is neither changed nor reported", () => {
  const element = (attribute) => `<template><p ${attribute} /></template>`
  test.each(
    Object.entries({
      'exported types': setup(
        'export interface A {}\nexport type { B } from "b"\nexport declare const c: 1',
        '',
        'setup lang="ts"',
      ),
      'exports of a plain script': `<script>export const a = 1</script>${setup('// export const b\nconst c = "export default"')}`,
      'setup="true"': setup('const a = 1', '', 'setup="true"'),
      'a key, a member and a loop named ref': setup(
        'const a = {\n  // the ref\n  ref: (b = 1) }\nref: for (;;) break ref',
      ),
      'a useContext of its own': setup(
        "import { useContext } from './context'\nconst { attrs } = useContext()",
      ),
      'an auto-imported useContext': setup('const { $axios } = useContext()'),
      'an auto-imported useContext that is kept whole': setup(
        'const context = useContext()\ncontext.$axios.get(useContext().store)',
      ),
      "an object that is a global directive's value": setup(
        "const tooltip = { text: 'a' }",
        element('v-tooltip="tooltip"'),
      ),
      'an object with no hook, named like a global directive': setup(
        "const loading = { text: 'a' }",
        element('v-loading="busy"'),
      ),
      'a directive of its own named v-is': setup('const vIs = {}', element('v-is="a"')),
      'an auto-imported useContext that is only passed on': setup('const context = useContext()\nf(context)'),
      'an auto-imported useContext that the template reads': setup(
        'const context = useContext()\ncontext.emit()',
        element(':a="context.user"'),
      ),
      'imported compiler macros': setup(
        "import { defineEmits } from 'vue'\n// was defineEmit\ndefineEmits(['a'])",
      ),
      'a ref named like a global directive': setup("const tooltip = ref('')", element('v-tooltip="tooltip"')),
      'a component named like a global directive': setup(
        "import Tooltip from './Tooltip.vue'",
        element('v-tooltip'),
      ),
      'a prefixed directive': setup("import focus from 'focus'\nconst vFocus = focus", element('v-focus')),
      'a registered directive': setup(
        "import focus from 'focus'\ndefineOptions({ directives: { focus } })",
        element('v-focus'),
      ),
      'a script in another language': setup('export a = $ref(1)', '', 'setup lang="coffee"'),
      jQuery: setup("$(window).on('a', f)\nconst el = $('#a')"),
      'blocks in a comment': `<!-- <style vars="{ a }"> <script setup="props"> -->${setup('const a = 1')}`,
    }),
  )('%s', (_, source) => {
    expect(migrate(source)).toEqual(untouched(source))
    expect(migrate(source, { purpose: 'build', dialects: [] })).toEqual(untouched(source))
  })

  test('and mostly costs no parser', () => {
    const source = setup(
      'export interface A { ref: B }\nh("p", { a, ref: el })\nthis.$refs.a',
      '<template><input v-model="model" /></template>',
    )
    const script = `require('../../dist/shared/dialects').rewriteComponent(${JSON.stringify(source)}, { dialects: [], purpose: 'build' })
      console.log(Object.keys(require.cache).filter((file) => file.includes('node_modules')).length)`
    expect(execFileSync(process.execPath, ['-e', script], { cwd: __dirname, encoding: 'utf8' }).trim()).toBe(
      '0',
    )
  })
})

describe('what cannot be rewritten is refused where it stands', () => {
  const options = 'export default { created() {} }'
  test.each([
    ['top level', 'ref: a', setup('function f() { ref: a = 1 }')],
    ['plain `=`', 'a += 1', setup('ref: a += 1')],
    ['plain `=`', 'a.b', setup('ref: a.b = 1')],
    ['declared already', 'a = 2', setup('ref: a = 1\nref: a = 2')],
    ['cannot be replaced', '$a', setup('ref: a = 1\n$a = 2')],
    ['parameter list', 'setup=', setup('f()', '', 'setup="a b"')],
    ['Merge the two', options, `<script>export default {}</script>${setup(options)}`],
    ['only while `setup()` runs', 'a }', setup('const a = 1\nexport default { data: () => ({ b: a }) }')],
    ['`defineModel` needs', 'defineModel', setup(`const a = defineModel()\n${options}`)],
    [
      'Write them out',
      'Props\n',
      setup(
        `import { Props } from './a'\ndeclare const props: Props\n${options}`,
        '',
        'setup="props" lang="ts"',
      ),
    ],
    [
      'cannot be merged',
      'props: shared',
      setup('declare const props: { a: 1 }\nexport default { props: shared }', '', 'setup="props" lang="ts"'),
    ],
    [
      'in a plain `<script>`',
      'Bold',
      setup('export const Bold = () => 1, Sizes = { a: 1 }', '<template src="./a.html" />'),
    ],
    ['`target` is now `to`', 'Portal', setup("import { Portal } from 'vue'\nh(Portal, given)")],
    [
      'by hand',
      'createAsync',
      setup("import { createAsyncComponent } from 'vue'\ncreateAsyncComponent({ ...given })"),
    ],
    ['object expression', 'b }', '<template><p /></template><style vars="{ a b }"></style>'],
    ['scoped `src`', 'vars=', '<template><p /></template><style scoped vars="{ a }" src="./a.css"></style>'],
    [
      'this block imports',
      'vars=',
      '<template><p /></template><style scoped vars="{ a }">@import "./a.css";</style>',
    ],
    ['neither in', 'vars=', '<template src="./a.html" /><style vars="{ a }"></style>'],
    ["loop's variable", 'v-for', '<template><p v-for="a in b" /></template><style vars="{ a }"></style>'],
    [
      'out of reach',
      'inherit-attrs',
      '<template inherit-attrs="false"><p /></template><script src="./a.js"></script>',
    ],
    ['could be jQuery', '$(this)', setup('let a = $ref(1)\nfunction f() { const el = $(this) }')],
    ['could be jQuery', '$(node)', setup('const el = $(node)')],
    ['a query for elements', '$$(rows)', setup('const all = $$(rows)')],
    ['could be jQuery', '$(node)', setup("const node = useNode(), el = $(node)\nel.addClass('a')")],
    ['Unexpected token', ')', setup('ref: a = )')],
  ])('%s: %s', (message, place, source) => {
    const problem = {
      severity: 'error',
      message: expect.stringContaining(message),
      code: expect.stringMatching(/^(cannot-rewrite|ambiguous-syntax|syntax-error)$/),
      offset: source.indexOf(place),
    }
    expect(migrate(source)).toEqual({ code: source, applied: [], problems: [problem] })
  })

  test('a build leaves a syntax error to the compiler', () => {
    const source = setup('ref: a = )')
    expect(migrate(source, { purpose: 'build' })).toEqual(untouched(source))
  })
})

describe('a bare $() in a script file', () => {
  const rewrite = (source, purpose) =>
    rewriteScript(source, { filename: 'a.js', dialects: DIALECTS, purpose })

  test('is the macro in a build', () => {
    expect(rewrite('let a = $(b); a', 'build').code).toBe('const a = b; a.value')
  })

  test.each([
    'let a = $(useThing())',
    'const { x } = $(point)',
    'let a = $(b); a++',
    'let a = $(b); a += 2',
    'const a = $(b); f(a * 2)',
    'const a = $(toRefs(b).a)',
    'const r = ref(1); let a = $(r)',
    "import { $ } from 'vue/macros'; let a = $(b)",
  ])('is migrated where the code shows that it is the macro: %s', (source) => {
    expect(rewrite(source, 'migration')).toMatchObject({ applied: ['reactivity-transform'], problems: [] })
  })
})

describe('the layout of the source is kept', () => {
  test.each([
    [
      'tabs, double quotes and semicolons in an indented script',
      '<script setup="props">\n\timport a from "a";\n\n\texport { a };\n\n\texport default {\n\t\tname: "A",\n\t\t// Why.\n\t\tprops: {\n\t\t\tb: String,\n\t\t},\n\t};\n\n\tref: c = props.b;\n</script>',
      '<script setup>\n\timport a from "a";\n\timport { ref } from "vue";\n\n\tdefineOptions({\n\t\tname: "A",\n\t});\n\t// Why.\n\tconst props = defineProps({\n\t\tb: String,\n\t});\n\n\tconst c = ref(props.b);\n\n\tdefineExpose({ a });\n</script>',
    ],
    [
      'a semicolon that guards the next line',
      setup('let a = f()\nexport { a }\n;[a] = g()'),
      setup('let a = f()\n;[a] = g()\n\ndefineExpose({ a })'),
    ],
    [
      'a private name that is only text in the template',
      setup(
        'const line = 1\nexport const n = line',
        '<template><p :title="`line ${n}`" :a="{ line: b.line }" /></template>',
      ),
      setup(
        'const line = 1\nconst n = line\n\ndefineExpose({ n })',
        '<template><p :title="`line ${n}`" :a="{ line: b.line }" /></template>',
      ),
    ],
    [
      'a private name after a regular expression with a quote',
      setup('const a = 1\nexport {}', "<template>{{ f(/'/, a, '') }}</template>"),
      setup('const localA = 1', "<template>{{ f(/'/, a, '') }}</template>"),
    ],
    [
      'the import of a compiler macro',
      setup("import { defineProps } from 'vue'\ndefineProps(['a'])\nref: n = 1"),
      setup("import { ref } from 'vue'\ndefineProps(['a'])\nconst n = ref(1)"),
    ],
    [
      'statements that share a line',
      setup("const { attrs } = useContext(); export default { name: 'A' }; f()\ng()\nh()\ni()"),
      setup(
        "import { useAttrs } from 'vue'\n\nconst attrs = useAttrs(); defineOptions({ name: 'A' }); f()\ng()\nh()\ni()",
      ),
    ],
    [
      'an empty script beside the full one',
      `<script setup></script>${setup('let a = $(useA())')}`,
      `<script setup></script>${setup('const a = useA()')}`,
    ],
    [
      'the import of a defineComponent that is no longer needed',
      setup("import { defineComponent, h } from 'vue'\nexport default defineComponent({ props: ['a'] })"),
      setup("import { h } from 'vue'\ndefineProps(['a'])"),
    ],
  ])('%s', (_, before, after) => {
    expect(migrate(before).code).toBe(after)
  })
})

test('a useContext that is given an argument still makes a script that parses', () => {
  const { code } = migrate(setup("import { useContext } from 'vue'\nuseContext(useContext).attrs"))
  expect(() => compileScript(parse(code).descriptor, { id: 'app' })).not.toThrow()
})

test("nothing is left in Vue's parse cache", () => {
  parseCache.clear()
  expect(migrate(setup('ref: a = 1\nexport { a }')).applied).toEqual(['ref-labels', 'export-setup'])
  expect(parseCache.size).toBe(0)
})

describe('an sfcloom-ignore comment', () => {
  const source = `<!-- sfcloom-ignore top-level -->
<template><p title="<!-- sfcloom-ignore in-text -->"><!-- sfcloom-ignore vue-warning, vue-warnin --></p></template>
<script setup>
// sfcloom-ignore syntax-error
</script>
<style>/* sfcloom-ignore */</style>`

  test('is told of each code that it cannot silence', () => {
    const { problems } = migrate(source, { purpose: 'build' })
    const log = (place, words) => ({
      code: 'unknown-code',
      severity: 'log',
      message: expect.stringMatching(words),
      offset: source.indexOf(place),
    })
    expect(problems).toEqual([
      log('<!--', /`top-level`/),
      log('<!-- sfcloom-ignore vue', /`vue-warnin`.*vue-warning/),
      log('//', /`syntax-error`/),
      log('/*', /silences nothing/),
    ])
  })

  test('outlives a migration', () => {
    expect(migrate(source)).toEqual(untouched(source))
    expect(migrate(source.replace('</script>', 'let a = $ref(1)\n$&'))).toMatchObject({
      code: expect.stringMatching(/(sfcloom-ignore[^]*){5}/),
      applied: ['reactivity-transform'],
    })
  })
})
