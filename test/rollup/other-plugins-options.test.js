// Configs that were written for rollup-plugin-vue 5 and 6, @vitejs/plugin-vue and unplugin-vue.
const vue = require('sfcloom/rollup')
const { attempt, build, describeOn, mount, Page, Project } = require('../harness')
const { renderOnServer } = require('../harness/page')
const { load } = require('../harness/versions')

const STYLED = { 'App.vue': '<template><p /></template><style scoped>p { top: 1px }</style>' }

describeOn('rollup')('the options of', () => {
  describe('rollup-plugin-vue 5', () => {
    test.each([
      [false, true],
      [true, false],
    ])('css: %s styles the page, with a CSS file: %s', async (css, hasFile) => {
      const page = await mount('rollup', STYLED, { options: { css } })
      expect([page.style('p', 'top'), 'main.css' in page.built.files]).toEqual(['1px', hasFile])
    })

    test('`template.optimizeSSR` compiles for a server', async () => {
      const built = await build('rollup', STYLED, { options: { template: { optimizeSSR: true } } })
      expect(typeof (await renderOnServer(built)).exports.default.ssrRender).toBe('function')
    })

    test('reach templates, Sass, PostCSS and modules', async () => {
      const files = {
        'App.vue': `<template lang="pug">p(:class="$style.a") #{word}</template>
<style module lang="scss">.a { top: $top; left: $left }</style>`,
      }
      const shift = { postcssPlugin: 'shift', Declaration: { left: (each) => void (each.prop = 'right') } }
      const options = {
        data: { scss: () => '$top: 2px; $left: 3px;' },
        style: { postcssPlugins: [shift], postcssModulesOptions: { generateScopedName: 'kit-[local]' } },
        template: { isProduction: true, preprocessOptions: { pug: { word: 'hello' } } },
      }
      const project = new Project(files)
      const page = await mount('rollup', project, { plugin: vue({ root: project.root, ...options }) })
      expect(page.html()).toBe('<p class="kit-a">hello</p>')
      expect([page.style('p', 'top'), page.style('p', 'right')]).toEqual(['2px', '3px'])
      expect(page.component.__file).toBeUndefined()
    })

    test.each([
      [{ whiteListCustomBlocks: ['one'] }, ['one']],
      [{ blackListCustomBlocks: ['one'] }, ['two']],
      [{ customBlocks: (name) => name === 'two' }, ['two']],
    ])('pick custom blocks: %o', async (options, expected) => {
      const block = (name) =>
        `<${name} lang="js">export default (c) => { (c.ran ??= []).push('${name}') }</${name}>`
      const files = { 'App.vue': `<template><p /></template>${block('one')}${block('two')}` }
      expect([...(await mount('rollup', files, { options })).component.ran]).toEqual(expected)
    })
  })

  describe('@vitejs/plugin-vue', () => {
    test('`template` and `script` apply', async () => {
      const files = {
        'globals.d.ts': 'declare interface Labelled { label: string }',
        'App.vue': `<script setup lang="ts">defineProps<Labelled>()</script>
<template><x-y>{{ label }}</x-y><img src="./absent.png"></template>`,
      }
      const options = {
        script: { globalTypeFiles: ['globals.d.ts'], defineModel: undefined },
        template: { transformAssetUrls: false, compilerOptions: { isCustomElement: (tag) => tag === 'x-y' } },
      }
      const project = new Project(files)
      const page = await mount('rollup', project, { options, props: { label: 'a' } })
      expect(page.html()).toBe('<x-y>a</x-y><img src="./absent.png">')

      project.write({ 'globals.d.ts': 'declare interface Labelled { label: string; more?: number }' })
      const edited = new Page(await build('rollup', project, { options }))
      expect(Object.keys(edited.component.props)).toEqual(['label', 'more'])
    })

    test('`script.hoistStatic: false` keeps a constant inside setup()', async () => {
      const files = {
        'App.vue': '<script setup>const size = 1; defineProps({ a: { default: size } })</script>',
      }
      await build('rollup', files)
      const { errors } = await attempt('rollup', files, { options: { script: { hoistStatic: false } } })
      expect(errors).toEqual([expect.stringContaining('locally declared variables')])
    })

    test('a pattern as `reactivityTransform` picks the scripts, in packages too', async () => {
      const app = (script) => ({
        'App.vue': `<script setup>import a from './${script}'; let b = $ref(2)</script><template>{{ a + b }}</template>`,
        [script]: 'let a = $ref(1); export default a + 0',
      })
      const config = { options: { reactivityTransform: /[\\/]kit[\\/]/ } }
      expect((await mount('rollup', app('node_modules/kit/a.js'), config)).text()).toBe('3')
      const { errors } = await attempt('rollup', app('a.js'), config)
      expect(errors).toEqual([expect.stringMatching(/a\.js:1:9: `\$ref\(\)` is the Reactivity Transform/)])
    })

    test('`features` pick custom elements and make scope ids', async () => {
      const features = {
        customElement: ['**/App.vue'],
        componentIdGenerator: (file) => file.replace('.', '-'),
      }
      const { component } = new Page(await build('rollup', STYLED, { options: { features } }))
      expect([...component.styles]).toEqual([expect.stringContaining('p[data-v-App-vue]')])
    })

    test('`features` set the flags of a Vue that is bundled', async () => {
      const files = {
        'node_modules/@vue/made-up/index.esm-bundler.js':
          'export default __VUE_OPTIONS_API__ ? "with" : "without"',
        'main.js': "export { default } from './node_modules/@vue/made-up/index.esm-bundler.js'",
      }
      const built = await build('rollup', files, { options: { features: { optionsAPI: false } } })
      expect(new Page(built).component).toBe('without')
    })

    test('`sourceMap: false` leaves components out of the map, with no warning', async () => {
      const files = { 'App.vue': '<script>export default { name: "app" }</script>' }
      const hasSource = async (sourceMap) =>
        (
          await build('rollup', files, { sourceMap: true, options: { sourceMap } })
        ).map.sourcesContent?.includes(files['App.vue']) ?? false
      expect([await hasSource(true), await hasSource(false)]).toEqual([true, false])
    })

    test('`compiler` may be the compiler of whole components', async () => {
      const installed = load('vue/compiler-sfc')
      const compiler = {
        ...installed,
        compileTemplate: (options) => {
          const result = installed.compileTemplate(options)
          return { ...result, code: result.code.replace('plain', 'other') }
        },
      }
      const project = new Project({ 'App.vue': '<template>plain</template>' })
      const textWith = async (compiler) => (await mount('rollup', project, { options: { compiler } })).text()
      expect([await textWith(installed), await textWith(compiler)]).toEqual(['plain', 'other'])
    })
  })

  test("unplugin-vue's `ssr` compiles for a server", async () => {
    const { html, exports } = await renderOnServer(await build('rollup', STYLED, { options: { ssr: true } }))
    expect([html, typeof exports.default.ssrRender]).toEqual(['<p></p>', 'function'])
  })

  test('any plugin that ask for what sfcloom does anyway change nothing', async () => {
    const options = {
      compileTemplate: true,
      defaultLang: { script: 'js', style: 'css' },
      isWebComponent: false,
      needMap: false,
      normalizer: '~vue-runtime-helpers/dist/normalize-component.js',
      features: { vapor: false },
      script: { defineModel: true, refSugar: false },
      style: { trim: true, postcssCleanOptions: { disabled: true } },
      template: { optimizeSSR: false },
    }
    const project = new Project(STYLED)
    expect((await build('rollup', project, { options })).files).toEqual(
      (await build('rollup', project)).files,
    )
  })

  test.each([
    ['features.vapor', { features: { vapor: true } }],
    ['defaultLang', { defaultLang: { style: 'scss' } }],
    ['script.fs', { script: { fs: { fileExists() {}, readFile() {} } } }],
    ['isWebComponent', { isWebComponent: true }],
    ['compileTemplate', { compileTemplate: false }],
    ['beforeAssemble', { beforeAssemble: (parts) => parts }],
    ['styleInjector', { styleInjector: '~./inject.js' }],
    ['style.modules', { style: { modules: true } }],
    ['data', { data: { css: 'p { top: 0 }' } }],
  ])('any plugin that would change the output, such as `%s`, are an error', (name, options) => {
    expect(() => vue(options)).toThrow(new RegExp(`The option \`${name}\` .*Remove `))
  })

  test.each([
    [{ sssr: true }, 'Unknown option `sssr`. Did you mean `ssr`?'],
    [{ templates: {} }, 'Unknown option `templates`. Did you mean `template`?'],
    [{ template: { compilerOption: {} } }, 'Did you mean `template.compilerOptions`?'],
    [{ template: { globalTypeFiles: [] } }, 'Did you mean `globalTypeFiles`?'],
    [{ hmr: true }, "Unknown option `hmr`. sfcloom's docs/options.md lists the options."],
    [{ style: true }, 'The option `style` must be an object.'],
    [{ css: 'splitt' }, 'Did you mean `split`?'],
  ])('none of them, as in %j, are an error with a short hint', (options, message) => {
    expect(() => vue(options)).toThrow(message)
  })
})
