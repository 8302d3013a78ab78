const { likePlainVariables, reactive } = require('../dialects/cases/ref-sugar')
const grammar = require('../dialects/cases/ref-sugar-grammar')
const { runModule, withRefErased } = require('../dialects/run-module')
const { component, project } = require('./project')

/** What the first of the files becomes. */
function migrated(files, args = []) {
  const { migrate, read } = project(files)
  expect(migrate(['--write', ...args])).toMatchObject({ status: 0 })
  return read(Object.keys(files)[0])
}

test('the shorter forms keep the meaning of every program that a build is tested on', () => {
  const cases = Object.entries({ ...likePlainVariables, ...grammar, ...reactive }).map(
    ([title, value], index) => {
      const name = `${index}${/\.[jt]sx?$/.exec(title)?.[0] ?? '.js'}`
      const [source, result] = Array.isArray(value)
        ? value
        : [value, runModule(withRefErased(value), name).default]
      return { title, name, source, result }
    },
  )
  const { migrate, read } = project(Object.fromEntries(cases.map(({ name, source }) => [name, source])))
  expect(migrate(['--write', '--dollar=macro']).status).toBe(0)
  for (const { title, name, result } of cases)
    expect([title, runModule(read(name), name).default]).toEqual([title, result])
})

describe("Vue's functions", () => {
  const files = {
    'a.ts': 'const a = computed(() => 1)\nconst b: number = $(a)\nconst c = $computed(() => b)\n',
  }
  const body = 'const a = computed(() => 1)\nconst b: Ref<number> = a\nconst c = computed(() => b.value)\n'

  test('are not imported with --auto-imports', () => {
    expect(migrated(files, ['--auto-imports'])).toBe(body)
  })

  test('keep their names in a file that uses them unimported', () => {
    expect(migrated(files)).toBe(`import { type Ref, computed } from 'vue'\n\n${body}`)
  })

  test('get another name where the file has its own', () => {
    expect(migrated({ 'a.js': 'const ref = 1\nlet a = $ref(ref)' }, ['--auto-imports'])).toContain(
      'const a = vueRef(ref)',
    )
  })
})

describe('a pattern on $()', () => {
  const thing = `export function useThing() {
  let a = $ref(1)
  const b = computed(() => a)
  function up() { a++ }
  return $$({ a, b, up, other: elsewhere() })
}`
  const rewritten = (code, more) =>
    migrated({ 'src/a.js': code, 'package.json': '{}', ...more }, ['--auto-imports'])
  const USE = 'const { a, b, up } = $(useThing())\nup(a)'
  const SHORT = 'const { a, b, up } = useThing()\nup(a.value)'

  test.each([
    ['./thing.js', 'src/thing.ts'],
    ['@/lib', 'src/lib/index.js'],
  ])('stays where the function in %s is seen to return refs', (from, file) => {
    const head = `import { useThing } from '${from}'\n`
    expect(rewritten(head + USE, { [file]: thing })).toBe(head + SHORT)
  })

  test('stays for an auto-imported function, unless two have its name', () => {
    expect(rewritten(USE, { 'composables/a.js': thing })).toBe(SHORT)
    expect(rewritten(USE, { 'composables/a.js': thing, 'utils/b.js': thing })).toContain(
      "const a = toRef(thing, 'a')",
    )
  })

  test('takes toRef for the names that are not sure to be refs', () => {
    expect(rewritten('const { a, other, b, missing } = $(useThing())', { 'composables/a.js': thing })).toBe(
      "const thing = useThing()\nconst { a, b } = thing\nconst other = toRef(thing, 'other')\nconst missing = toRef(thing, 'missing')",
    )
  })

  test('keeps the refs that stand before a spread only if it is one of toRefs()', () => {
    const use = (spread) =>
      rewritten(`const useIt = () => ({ a: ref(1), ...${spread} })\nconst { a } = $(useIt())`)
    expect(use('toRefs(state)')).toContain('const { a } = useIt()')
    expect(use('state')).toContain("const a = toRef(useIt(), 'a')")
  })

  test('takes one line for one name', () => {
    expect(rewritten('const { x: left } = $(useMouse())')).toBe("const left = toRef(useMouse(), 'x')")
  })

  test('takes toRefs for props', () => {
    const code = migrated({ 'A.vue': component("const { n, m } = $(defineProps(['n', 'm']))\n") }, [
      '--auto-imports',
    ])
    expect(code).toBe(component("const props = defineProps(['n', 'm'])\nconst { n, m } = toRefs(props)\n"))
  })
})

test.each([
  ['let f = $ref(() => 1)\nf()', 'const f = ref(() => 1)\nf.value()'],
  ['let f = $ref(g)\nf()', 'const f = ref(g)\nunref(f)()'],
  ['let s = $ref(1)\nuse({ s: $$(s) })', 'const s = ref(1)\nuse({ s })'],
  [
    "import a from 'a'\n\nimport { $ref } from 'vue/macros'\n\nlet s = $ref(a)",
    "import a from 'a'\n\nconst s = ref(a)",
  ],
])('%j is written as a person would', (before, after) => {
  expect(migrated({ 'a.js': before }, ['--auto-imports'])).toBe(after)
})

describe('a $() that could be jQuery', () => {
  const DOUBTFUL = 'const id = $(eager(() => 1))\nuse(id)\n'
  const CONFIG = { 'vite.config.js': 'export default vue({ reactivityTransform: true })' }

  test.each([
    ['the file has other macros', { 'a.js': `${DOUBTFUL}let n = $ref(1)` }],
    ['the build has the transform on', { 'a.js': DOUBTFUL, ...CONFIG }],
    [
      'the build has Vue Macros',
      { 'a.js': DOUBTFUL, 'nuxt.config.js': "export default { modules: ['@vue-macros/nuxt'] }" },
    ],
    ['--dollar says so', { 'a.js': DOUBTFUL }, '--dollar=macro'],
  ])('is the macro if %s', (_, files, ...args) => {
    expect(migrated(files, args)).toContain('use(id.value)')
  })

  test.each([
    ['the file', { 'a.js': `${DOUBTFUL}let n = $ref(1)\n$('p').hide()` }],
    [
      'package.json',
      { 'a.js': DOUBTFUL, ...CONFIG, 'package.json': '{ "dependencies": { "jquery": "3" } }' },
    ],
    ['a page', { 'a.js': DOUBTFUL, ...CONFIG, 'index.html': '<script src="/jquery.js"></script>' }],
  ])('stays in doubt if %s has jQuery', (_, files) => {
    expect(project(files).migrate()).toMatchObject({ status: 2, stderr: expect.stringContaining('--dollar') })
    expect(migrated(files, ['--dollar=jquery'])).toContain(DOUBTFUL)
  })
})
