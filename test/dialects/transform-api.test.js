const { execFileSync } = require('node:child_process')
const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { babelParse, MagicString } = require('vue/compiler-sfc')
const { shouldTransform, transform, transformAST } = require('sfcloom/reactivity-transform')
const { runModule } = require('./run-module')

const inNode = (script, ...flags) =>
  execFileSync(process.execPath, [...flags, '-e', script], { cwd: __dirname, encoding: 'utf8' }).trim()

describe('shouldTransform', () => {
  test.each([
    'let a = $ref(0)',
    'let a = $computed<number>(f)',
    'let a = $ref /* why */ (0)',
    'let { a } = $(b)',
    'f(...$$([a]))',
    'a ? $ref(1) : 2',
    `import { $ref as state } from "sfcloom/macros"`,
  ])('is true for %s', (source) => expect(shouldTransform(source)).toBe(true))

  test.each([
    'let a = ref(0)',
    'this.$refs.a; schema.$ref; vm.$(a)',
    `const schema = { $ref: '#/a', "$ref": 1 }`,
    `$('#app').hide(); $.ajax()`,
    'items$(a); `${a}`; /a$/',
  ])('is false for %s', (source) => expect(shouldTransform(source)).toBe(false))

  test('loads no parser', () => {
    const script = `require('sfcloom/reactivity-transform').shouldTransform('let a = $ref(0)')
      console.log(Object.keys(require.cache).some((file) => file.includes('compiler-sfc')))`
    expect(inNode(script)).toBe('false')
  })
})

describe('transform', () => {
  test('names the top-level refs and the helpers', () => {
    const result = transform('let a = $ref(0), { b } = $(o); function f() { let c = $computed(g) }')
    expect(result).toMatchObject({
      rootRefs: ['a', 'b'],
      importedHelpers: ['ref', 'toRef', 'computed'],
      map: null,
    })
  })

  test('imports the helpers from the module it is told to', () => {
    const { code } = transform('let a = $ref(1); export default a', { importHelpersFrom: 'signals' })
    const load = (name) => ({ ref: (value) => ({ value: [name, value] }) })
    expect(runModule(code, 'a.js', load).default).toEqual(['signals', 1])
  })

  test('takes parser plugins', () => {
    const source = 'let a = $ref<number>(1)\nlet b: 1 = do { a }'
    expect(transform(source, { parserPlugins: ['typescript', 'doExpressions'] }).code).toContain(
      'do { a.value }',
    )
  })

  test("reads <T>value although the project's plugins have JSX", () => {
    const { code } = transform('let a = $ref(1); <number>a', { filename: 'a.ts', parserPlugins: ['jsx'] })
    expect(code).toContain('<number>a.value')
  })

  test('does not parse a source without macros', () => {
    expect(transform('no ( script').code).toBe('no ( script')
  })

  test('maps each token to its column', () => {
    const { code, map } = transform('let a = $ref(0)\na + a + marker', { filename: 'a.js', sourceMap: true })
    const lines = code.split('\n')
    const position = { line: lines.length, column: lines.at(-1).indexOf('marker') }
    expect(originalPositionFor(new TraceMap(map), position)).toMatchObject({
      source: 'a.js',
      line: 2,
      column: 8,
    })
  })

  test('copes with a chain of 20,000 calls', () => {
    expect(transform(`let a = $ref(0); a${'.f()'.repeat(20_000)}`).code).toContain('a.value.f()')
  })
})

describe('the rewritten code is what a person would write', () => {
  test.each([
    [
      'const, plain names, and no $$',
      `import { watch } from 'vue'\n\nlet n = $ref(1) // count\nwatch($$(n), () => n++)\n`,
      `import { watch, ref } from 'vue'\n\nconst n = ref(1) // count\nwatch(n, () => n.value++)\n`,
    ],
    [
      'quotes, semicolons and line ends',
      `// Copyright\r\n/** The name. */\r\nlet s = $ref("a");\r\n`,
      `// Copyright\r\nimport { ref } from "vue";\r\n\r\n/** The name. */\r\nconst s = ref("a");\r\n`,
    ],
    [
      'an import over several lines',
      `import {\n\twatch, // why\n} from 'vue'\nimport { $ref } from 'vue/macros'\nlet n = $ref(1)`,
      `import {\n\twatch, // why\n\tref,\n} from 'vue'\nconst n = ref(1)`,
    ],
    [
      'a pattern and its comments',
      `import { toRef } from 'vue'\nlet {\n  x, // across\n  y = 0,\n} = $(useMouse())\n`,
      `import { toRef } from 'vue'\n// across\nconst mouse = useMouse()\nconst x = toRef(mouse, 'x')\nconst y = toRef(mouse, 'y', 0)\n`,
    ],
    [
      'a type annotation',
      `import { ref } from 'vue'\nlet open: boolean = $ref(false)\nlet copy: typeof open = $(other)`,
      `import { ref, type Ref } from 'vue'\nconst open = ref<boolean>(false)\nconst copy: Ref<typeof open.value> = other`,
    ],
  ])('%s', (_, before, after) => {
    expect(transform(before, { filename: 'a.ts' }).code).toBe(after)
    expect(transform(after, { filename: 'a.ts' }).code).toBe(after)
  })
})

describe('transformAST', () => {
  function edit(source, options) {
    const s = new MagicString(source)
    const result = transformAST(babelParse(source, { sourceType: 'module', ...options }).program, s)
    return { ...result, code: s.toString() }
  }

  test('edits the text, and leaves the import to its caller', () => {
    expect(edit('let a = $ref(0); a++')).toEqual({
      code: 'let a = _ref(0); a.value++',
      rootRefs: ['a'],
      importedHelpers: ['ref'],
    })
  })

  test.each([
    ['a variable with the name of a helper', 'const _ref = 5; let a = $ref(_ref); export default a', {}],
    [
      'parentheses as nodes',
      'let a = ($ref(4)); (a)++; export default $$((a)).value',
      { createParenthesizedExpressions: true },
    ],
  ])('copes with %s', (_, source, options) => {
    expect(runModule(`import { ref as _ref } from 'vue';${edit(source, options).code}`).default).toBe(5)
  })
})

test.each([
  ['sfcloom/reactivity-transform', 'transform'],
  ['sfcloom/macros', '$ref'],
])('%s can be imported by default and by name', (entry, name) => {
  const script = `import all, { ${name} } from '${entry}'; console.log(typeof ${name}, all.${name} === ${name})`
  expect(inNode(script, '--input-type=module')).toBe('function true')
})

test('a macro that runs untransformed says which option is missing', () => {
  expect(() => require('sfcloom/macros').$ref(1)).toThrow(/\$ref\(\).*reactivityTransform/)
})

test.each([
  ['f($ref(1))', 'cannot-rewrite', '1:3'],
  ['const a = $ref(1); a++', 'assigned-constant', '1:20'],
  ['let a = $ref(', 'syntax-error', '1:14'],
])('the error for %s shows its code', (source, code, place) => {
  expect(() => transform(source, { filename: 'a.js' })).toThrow(`[${code}] (a.js:${place})`)
})
