const { originalPositionFor, TraceMap } = require('@jridgewell/trace-mapping')
const { attempt, build, hosts } = require('../harness')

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
        'warnings',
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

    test('$ref is a warning', async () => {
      const { errors, warnings } = await attempt(host, component('let a = $ref(1)'))
      expect({ errors, warnings }).toEqual({
        errors: [],
        warnings: [expect.stringMatching(/App\.vue:2:9[^]*reactivityTransform/)],
      })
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
