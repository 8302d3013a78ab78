const { compileStyle, parse } = require('@vue/compiler-sfc')
const { project } = require('./project')

const FLAT = [
  '.a DEEP .b',
  'DEEP .b > i:hover',
  '.a DEEP .b, .c DEEP [x="a, b"]',
  '.a DEEP .b:not(.c, .d)::after',
]
const NESTED = [
  ['.a', 'DEEP .b'],
  ['.a', '& DEEP .b'],
  ['.a DEEP', '.b'],
  ['.a DEEP .b', '&-c'],
  ['.a DEEP .b', '&:hover'],
  ['.a DEEP .b', '.c'],
  ['.a', 'DEEP', '.b'],
]
const braced = (selectors) => `${selectors.join(' { ')} { top: 0${' }'.repeat(selectors.length)}`
const indented = (selectors) =>
  [...selectors, 'top: 0'].map((line, depth) => '  '.repeat(depth) + line).join('\n')

/** The CSS that Vue makes of a component's style, and whether it warned. */
function compiled(source) {
  const [{ content, lang }] = parse(source).descriptor.styles
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
  const preprocessOptions = {
    indentedSyntax: lang === 'sass',
    syntax: lang === 'sass' ? 'indented' : 'scss',
    logger: { warn() {} },
  }
  const { code, errors } = compileStyle({
    source: content,
    filename: 'A.vue',
    id: 'data-v-a',
    scoped: true,
    preprocessLang: lang === 'css' ? undefined : lang,
    preprocessOptions,
  })
  const hasWarned = warn.mock.calls.length > 0
  warn.mockRestore()
  expect(errors).toEqual([])
  return { css: code.replace(/\s+/g, ' ').trim(), hasWarned }
}

test.each([
  ['css', braced, ['::v-deep', '>>>', '/deep/']],
  ['scss', braced, ['::v-deep']],
  ['sass', indented, ['::v-deep']],
  ['less', braced, ['::v-deep']],
  ['stylus', indented, ['::v-deep', '>>>', '/deep/']],
])('deep selectors in %s give the same CSS, with no warning', (lang, write, spellings) => {
  const rules = [...FLAT.map((selector) => [selector]), ...(lang === 'css' ? [] : NESTED)].map(write)
  const css = spellings.flatMap((deep) => rules.map((rule) => rule.replaceAll('DEEP', deep))).join('\n')
  const source = `<template><p /></template>\n<style scoped lang="${lang}">\n${css}\n</style>\n`
  const { migrate, read } = project({ 'A.vue': source })
  expect(migrate(['--check']).status).toBe(0)
  expect(migrate(['--write', '--deprecated']).status).toBe(0)
  expect(read('A.vue')).not.toMatch(/v-deep|>>>|\/deep\//)
  expect(read('A.vue')).toContain('.a :deep(.b)')
  expect(compiled(read('A.vue'))).toEqual({ css: compiled(source).css, hasWarned: false })
})

test('a `/deep/` that Less drops is named, and keeps its effect', () => {
  const source =
    '<template><p /></template><style scoped lang="less">.a /deep/ { .b { top: 0 } } .c /deep/ .d { top: 0 }</style>'
  const { migrate, read } = project({ 'A.vue': source })
  expect(compiled(source).css).toBe('.a .b[data-v-a] { top: 0; } .c[data-v-a] .d { top: 0; }')
  expect(migrate(['--write', '--deprecated']).stderr.match(/Less drops/g)).toHaveLength(1)
  expect(compiled(read('A.vue')).css).toBe(compiled(source).css)
})

test('Sass, which cannot build `/deep/` or `>>>`, builds them afterwards', () => {
  const { migrate, read } = project({
    'A.vue':
      '<template><p /></template><style scoped lang="scss">.a { /deep/ .b, >>> .c { top: 0 } }</style>',
  })
  migrate(['--write', '--deprecated'])
  expect(compiled(read('A.vue')).css).toBe('.a[data-v-a] .b, .a[data-v-a] .c { top: 0; }')
})

test('strings, comments, unscoped styles and what :deep() cannot say are left', () => {
  const source = `<template><p>>>></p></template>
<style scoped>/* a >>> b */ a { content: '>>>'; background: url(/deep/a.png) } .a::v-deep.b { top: 0 }</style>
<style>a >>> b { top: 0 }</style>`
  const { status, stdout, stderr } = project({ 'A.vue': source }).migrate(['--check', '--deprecated'])
  expect([status, stdout, stderr.match(/^A.*?warning/gm)]).toEqual([0, '', ['A.vue:2:82: warning']])
})

test('imports of compiler macros go only on request', () => {
  const script = (imports) =>
    `<script setup>\nimport { ${imports} } from 'vue'\ndefineProps(['a'])\ndefineExpose(ref())\n</script>`
  const { migrate, read } = project({ 'A.vue': script('defineProps, ref, defineExpose') })
  expect(migrate(['--check']).status).toBe(0)
  migrate(['--write', '--deprecated'])
  expect(read('A.vue')).toBe(script('ref'))
})
