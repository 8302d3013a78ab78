const hashSum = require('hash-sum')
const { attempt, build, hosts, hostsAndModes, mount, Page, Project, render } = require('../harness')

/** The same text wherever it is, so that its id collides in production too. */
const component = '<template><p /></template><style scoped>p { top: 1px }</style>'
const importing = (...names) =>
  `${names.map((name, index) => `import C${index} from '${name}'`).join('\n')}
export const ids = { ${names.map((name, index) => `'${name}': C${index}.__scopeId`)} }
export default C0`
const idsOf = (built) => ({ ...new Page(built).exports.ids })
const usualId = (name, mode) => `data-v-${hashSum(mode === 'production' ? `${name}\n${component}` : name)}`

describe.each(hostsAndModes)('scope ids on %s in %s', (host, mode) => {
  test.each([
    ['./Aa.vue', './BB.vue'],
    ['./src/ui/Aa.vue', './src/ui/BB.vue'],
    ['./Aa/Card.vue', './BB/Card.vue'],
    ['./src/Card.vue', '../src/Card.vue'],
  ])('%s and %s get one each, in any order and on the server too', async (...names) => {
    const project = new Project(Object.fromEntries([...names, 'Other.vue'].map((name) => [name, component])))
    const [first, second] = names.map((name) => usualId(name.replace(/^\.+\//, ''), mode))
    expect(first).toBe(second)

    const built = await build(host, project.write({ 'main.js': importing(...names, './Other.vue') }), {
      mode,
    })
    const ids = idsOf(built)
    expect(new Set(Object.values(ids)).size).toBe(3)
    expect(ids['./Other.vue']).toBe(usualId('Other.vue', mode))
    for (const id of Object.values(ids)) expect(built.css).toContain(`p[${id}]`)

    project.write({ 'main.js': importing(names[1], './Other.vue', names[0]) })
    const { exports, raw } = await render(host, project, { mode })
    expect(exports.ids).toEqual(ids)
    expect(raw).toBe(`<p ${ids[names[1]]}></p>`)
  })

  describe('that only the build shows to be equal', () => {
    const files = {
      'App.vue': `<script setup>import Box from './Box.vue'</script><template><p id="own" /><Box /></template>
<style scoped>p { top: 1px }</style>`,
      'Box.vue': '<template><div><p id="other" /></div></template><style scoped>p { left: 2px }</style>',
    }
    const config = { mode, options: { componentIdGenerator: () => 'same' } }

    test('leave each component its own styles', async () => {
      const page = await mount(host, files, config)
      const styles = ['#own', '#other'].map((each) => ['top', 'left'].map((name) => page.style(each, name)))
      expect(styles).toEqual([
        ['1px', ''],
        ['', '2px'],
      ])
    })

    test('are an error on the server, which must agree with another build', async () => {
      const { errors } = await attempt(host, files, { ...config, server: true })
      expect(errors.join()).toMatch(/Box\.vue:1:1: .*same scope id as App\.vue.*Rename/)
    })
  })
})

describe.each(hosts)('two libraries on %s, each with a src/index.vue,', (host) => {
  const library = async (manifest, style, files, mode = 'production') => {
    const built = await build(
      host,
      {
        'package.json': JSON.stringify(manifest),
        'main.js': "export { default } from './src/index.vue'",
        'src/index.vue': `<template><p /></template>${style}`,
        ...files,
      },
      { mode, alias: (project) => ({ '@': project.path('src') }) },
    )
    return new Page(built).component
  }
  const inSrc = ['<style scoped src="./a.css" />', 'src/a.css']

  test.each([inSrc, ['<style scoped lang="scss">@use "./a";</style>', 'src/_a.scss']])(
    'differ by the file behind %s',
    async (style, file) => {
      const idFor = async (top) => (await library({}, style, { [file]: `p { top: ${top}px }` })).__scopeId
      expect(await idFor(1)).not.toBe(await idFor(2))
    },
  )

  test('differ by their names, where the file is behind an alias', async () => {
    const files = { 'src/_a.scss': 'p { top: 0 }' }
    const idFor = async (name) =>
      (await library({ name }, '<style scoped lang="scss">@use "@/a";</style>', files)).__scopeId
    expect(await idFor('one')).not.toBe(await idFor('two'))
  })

  test('differ in development too, if Vue is their peer', async () => {
    const idFor = async (name) =>
      (
        await library(
          { name, peerDependencies: { vue: '3' } },
          '<style scoped>p { top: 0 }</style>',
          {},
          'development',
        )
      ).__scopeId
    expect(await idFor('one')).not.toBe(await idFor('two'))
  })

  test("and an app keeps vue-loader's id", async () => {
    const { __scopeId } = await library({ name: 'app', private: true }, inSrc[0], {
      [inSrc[1]]: 'p { top: 0 }',
    })
    expect(__scopeId).toBe(`data-v-${hashSum(`src/index.vue\n<template><p /></template>${inSrc[0]}`)}`)
  })

  // On webpack, css-loader names the classes.
  if (host === 'rollup') {
    test.each([
      ['<style module>.root { top: TOP }</style>', ''],
      ['<style module src="./a.css" />', '.root { top: TOP }'],
      ['<style module>.root { composes: base from "./a.css" }</style>', '.base { top: TOP }'],
    ])('have other class names for %s', async (style, css) => {
      const lastClass = async (top) => {
        const { __cssModules } = await library({}, style.replace('TOP', top), {
          'src/a.css': css.replace('TOP', top),
        })
        return __cssModules.$style.root.split(' ').at(-1)
      }
      expect(await lastClass('1px')).not.toBe(await lastClass('2px'))
      expect(await lastClass('1px')).toBe(await lastClass('1px'))
    })
  }
})
