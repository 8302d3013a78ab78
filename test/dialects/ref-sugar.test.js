const { transform } = require('sfcloom/reactivity-transform')
const { likePlainVariables, reactive, refused } = require('./cases/ref-sugar')
const grammar = require('./cases/ref-sugar-grammar')
const { runModule, withRefErased } = require('./run-module')

const filenameFor = (name) => `module${/\.[jt]sx?$/.exec(name)?.[0] ?? '.js'}`
const run = (source, filename = 'module.js') =>
  runModule(transform(source, { filename }).code, filename).default

describe('a $ref variable behaves like a plain one', () => {
  test.each(Object.entries({ ...likePlainVariables, ...grammar }))('%s', (name, source) => {
    const filename = filenameFor(name)
    expect(run(source, filename)).toEqual(runModule(withRefErased(source), filename).default)
  })

  test('in a CommonJS file, where a function in a block is hoisted', () => {
    const source = `let a = $ref(1); function f() { { function a() {} } return typeof a } module.exports = [f(), a]`
    const module = {}
    new Function('module', 'require', transform(source).code)(module, require)
    expect(module.exports).toEqual(['function', 1])
  })

  test('in a CommonJS file that starts with a bracket', () => {
    const module = {}
    const { code } = transform(`(function () {\n let a = $ref(1)\n module.exports = a\n})()`)
    new Function('module', 'require', code)(module, require)
    expect(module.exports).toBe(1)
  })
})

const vue = `import { ref, reactive, isRef, watchSyncEffect } from 'vue';`

describe('the macros are reactive', () => {
  test.each(
    Object.entries({
      ...reactive,
      '$$ at any depth': [
        `${vue} let a = $ref(1); export default isRef($$({ list: [{ get: () => a }] }).list[0].get())`,
        true,
      ],
      '$$ keeps the order of operations': [`export default $$(1 + 2,) * $$((0, 3))`, 9],
      '$$ as the body of an arrow': [`let a = $ref(1); export default (() => $$({ a }))().a.value`, 1],
      '$$ over several lines after return': [
        `let a = $ref(1); function f() { return $$(\n a\n) } export default f().value`,
        1,
      ],
      '$$ at the start of a statement': [
        `let a = $ref(1)\n$$([a])[0].value++\n$$(a).value++\nexport default a`,
        3,
      ],
      'nested pattern through a ref': [
        `${vue} const p = ref({ q: 1 }); let { p: { q } } = $({ p }); q++; export default p.value.q`,
        2,
      ],
      'nested pattern with a default': [`let { p: [q = 4] = [] } = $({}); export default q`, 4],
      'default that reads an earlier name': [`let { a, b = a + 1 } = $({ a: 1 }); export default b`, 2],
      'pattern on a ref variable': [`let o = $ref({ n: 1 }); let { n } = $(o); n++; export default o.n`, 2],
      'the object is made once': [
        `let calls = 0; let { a, b } = $((calls++, { a: 1, b: 2 })); export default [calls, a, b]`,
        [1, 1, 2],
      ],
      'rest follows the object': [
        `${vue} const b = ref(2); let { 'a-a': a, ...rest } = $({ 'a-a': 1, b }); b.value++; rest.b++; export default [rest, b.value]`,
        [{ b: 4 }, 4],
      ],
      'rest after a computed key': [
        `let n = 0; let { [n++]: a, ...rest } = $({ 0: 'x', 1: 'y' }); export default [a, rest, n]`,
        ['x', { 1: 'y' }, 1],
      ],
      'rest of an array': [
        `${vue} const r = ref(1); let [a, ...rest] = $([0, r]); r.value++; export default [a, rest]`,
        [0, [2]],
      ],
      'pattern among other declarators': [
        `let x = 1, { a } = $({ a: x }), y = a + 1; y++; export default [a, y]`,
        [1, 3],
      ],
      'pattern in the head of a loop': [
        `let got; for (let { n } = $({ n: 0 }); n < 2; n++) got = n; export default got`,
        1,
      ],
      'computed beside a hoisted var': [
        `const up = () => a++; var a = $ref(1), b = $computed(() => a * 2); up(); export default b`,
        4,
      ],
      'macros imported as a namespace': [
        `import * as m from 'sfcloom/macros'; let a = m.$ref(1); m.$$(a).value++; export default a`,
        2,
      ],
    }),
  )('%s', (_, [source, expected]) => {
    expect(run(source)).toEqual(expected)
  })

  test('an exported variable is its ref', () => {
    const source = `export let a = $ref(1); let b = $ref(2); export { b }; export let { c } = $({ c: 3 })`
    const exported = runModule(transform(source).code)
    expect(Object.entries(exported).map(([name, ref]) => [name, ref.value])).toEqual([
      ['a', 1],
      ['b', 2],
      ['c', 3],
    ])
  })
})

describe('a mistake is refused at its line', () => {
  test.each(
    Object.entries({
      ...refused,
      'assigning a const through a pattern': [`const a = $computed(() => 1);\n({ a } = {})`, 2],
      'a const as the target of a loop': [`const { a } = $({})\n\nfor (a of []);`, 3],
      'macro as an argument': [`\nf($ref(1))`, 2],
      'macro as a default value': [`\nlet { a = $ref(1) } = {}`, 2],
      'macro as a class field': [`class C {\n a = $ref(1) }`, 2],
      'macro that is not called': [`\nconst make = $ref`, 2],
      'imported $ outside a declaration': [`import { $ } from 'vue/macros'\n$(a)`, 2],
      '$$ with two arguments': [`let a = $ref(1)\n$$(a, a)`, 2],
      'a syntax error': [`let a = $ref(1)\nlet = = 2`, 2],
    }),
  )('%s', (_, [source, line]) => {
    expect(() => transform(source)).toThrow(
      expect.objectContaining({ loc: expect.objectContaining({ line }) }),
    )
  })
})

describe('code with a $ of its own is not touched', () => {
  test.each([
    `const el = $('#app'), row = $(\`#\${id}\`), tag = $('<' + name + '>')`,
    `$(el).hide(); const width = $(el).width(); $.ajax(url)`,
    `const el = $(this), page = $(document), inside = $(selector, el)`,
    `const root = $(this.$el), row = $(node); row.addClass('a')`,
    `const links = $$('a')`,
    `import $ from 'jquery'; const el = $(node)`,
    `import { $ref } from './schema'; let a = $ref(1)`,
    `const { $ref } = schema; use($ref, { $ref })`,
    `declare function $ref(a: 1): 1; let a = $ref(1)`,
  ])('%s', (source) => {
    expect(transform(source, { filename: 'own.ts' }).code).toBe(source)
  })
})
