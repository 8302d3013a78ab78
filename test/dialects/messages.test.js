const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { attempt, build, hosts, mount } = require('../harness')

const component = (script, rest = '<template><p /></template>', tag = 'setup') => ({
  'App.vue': `<script ${tag}>\n${script}\n</script>\n${rest}`,
})
const all = { legacySyntax: true, reactivityTransform: true }

describe.each(hosts)('%s', (host) => {
  describe('with the option off', () => {
    test.each([
      ['`export`', 'errors', '2:1', component('export const a = 1')],
      ['`setup` attribute', 'errors', '1:9', component('console.log(props)', undefined, 'setup="props"')],
      ['`setup` attribute', 'warnings', '1:9', component('console.log(1)', undefined, 'setup="props"')],
      [
        '`<style vars>`',
        'errors',
        '4:8',
        component('const a = 1', '<style vars="{ a }">p { top: 0 }</style>'),
      ],
      ['`ref:` label', 'errors', '2:1', component('ref: a = 1')],
      ['`defineEmit()`', 'errors', '2:1', component("defineEmit(['a'])")],
      ['`useContext()`', 'errors', '3:1', component("import { useContext } from 'vue'\nuseContext()")],
      [
        'inherit-attrs',
        'errors',
        '4:11',
        component('console.log(1)', '<template inherit-attrs="false"><p /></template>'),
      ],
      ['`vFocus`', 'warnings', '4:14', component('const focus = {}', '<template><p v-focus /></template>')],
    ])('%s is among the %s', async (syntax, kind, position, files) => {
      const result = await attempt(host, files)
      expect(result[kind]).toHaveLength(1)
      expect([...result.errors, ...result.warnings]).toHaveLength(1)
      for (const part of [syntax, `App.vue:${position}`, 'legacySyntax', 'sfcloom migrate'])
        expect(result[kind][0]).toContain(part)
    })

    test.each([
      ['$ref', '2:9', 'let a = $ref(1)'],
      ['$computed', '2:11', 'const a = $computed(() => 1)'],
      ['make', '3:9', "import { $ref as make } from 'sfcloom/macros'\nlet a = make(1)"],
      ['$', '2:9', 'let a = $(defineModel())'],
      ['$', '2:15', 'const { x } = $(useMouse())'],
      ['$$', '3:7', "const { a } = defineProps(['a'])\nwatch($$(a))"],
    ])('%s() is an error, at %s', async (macro, position, script) => {
      const { errors, warnings } = await attempt(host, component(script))
      expect({ errors, warnings }).toEqual({
        errors: [expect.stringContaining(`App.vue:${position}`)],
        warnings: [],
      })
      expect(errors[0]).toContain(`\`${macro}()\` is the Reactivity Transform`)
    })

    test('so is a macro in a <script src>', async () => {
      const files = {
        'App.vue': '<script src="./a.js"></script>',
        'a.js': 'let a = $ref(1)\nexport default {}',
      }
      const { errors } = await attempt(host, files)
      expect(errors).toEqual([expect.stringMatching(/a\.js:1:9[^]*reactivityTransform/)])
    })

    test("the project's own $ref and $ build", async () => {
      const script = `
        import { $computed } from './own.js'
        const $ref = (value) => value + 1
        const a = $ref(1), b = $computed(2), c = $(a), d = $$(b), e = $toRef(3).toFixed(1), f = $raw(4)`
      const page = await mount(host, {
        ...component(script, '<template>{{ [a, b, c, d, e, f].join() }}</template>'),
        'own.js': `
          export const $computed = (value) => value * 2
          window.$ = window.$$ = window.$toRef = window.$raw = (value) => value`,
      })
      expect(page.text()).toBe('2,4,2,4,3.0,4')
    })

    test('a dialect that is not listed is off', async () => {
      const { errors } = await attempt(host, component('ref: a = 1\nexport { a }'), {
        options: { legacySyntax: ['export-setup'] },
      })
      expect(errors).toEqual([expect.stringContaining("'ref-labels'")])
    })
  })

  test('independent mistakes of chained dialects are each reported where they were written', async () => {
    const script = 'ref: n = 1\nconst fixed = $ref(n)\nexport const up = () => n + $ref(1) + $ref(2)'
    const { errors } = await attempt(host, component(script), { options: all })
    expect(errors.join('\n').match(/App\.vue:\d+:\d+/g)).toEqual(['App.vue:4:29', 'App.vue:4:39'])
  })

  test('a syntax error is reported once', async () => {
    const files = component(
      'export let a = $ref(1)\nlet = = 2',
      '<template><p /></template><style vars="{ a }"></style>',
    )
    const { errors } = await attempt(host, files, { options: all })
    expect(errors).toEqual([expect.stringContaining('App.vue:3:')])
  })

  test('macros in a script of an unknown syntax do not get through', async () => {
    const files = { 'main.js': "import './flow.js'", 'flow.js': 'let a = $ref(1)\nlet b: ?number' }
    const { errors } = await attempt(host, files, { options: all })
    expect(errors).toContainEqual(expect.stringMatching(/flow\.js:2:6[^]*babelParserPlugins/))
  })

  test('a scoped variable that an imported file reads is an error', async () => {
    const style =
      '<template><p /></template><style scoped vars="{ a }" lang="scss">@use "./parts/one"; p { top: var(--a) }</style>'
    const files = {
      ...component('export const a = 1', style),
      'parts/_one.scss': '@use "two";',
      'parts/two.scss': 'b { top: var(--a) }',
    }
    const { errors } = await attempt(host, files, { options: all })
    expect(errors).toEqual([expect.stringMatching(/App\.vue:4:41[^]*`--a` is left to a file/)])
  })

  test('a broken template is not blamed on the exports', async () => {
    const files = component('export const a = 1', '<template><p></template>')
    const { errors } = await attempt(host, files, { options: all })
    expect(errors).toEqual([expect.stringContaining('App.vue:4:')])
  })

  test('the map leads to the column that was written', async () => {
    const files = component(
      'ref: n = 1\nexport const read = () => n + n + window.marker',
      '<template>{{ read() }}</template>',
    )
    const { code, map } = await build(host, files, { options: all, sourceMap: true })
    const lines = code.slice(0, code.indexOf('window.marker')).split('\n')
    const position = originalPositionFor(new TraceMap(map), {
      line: lines.length,
      column: lines.at(-1).length,
    })
    expect(position).toMatchObject({ source: expect.stringContaining('App.vue'), line: 3, column: 34 })
  })
})
