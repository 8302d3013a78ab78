const { browserTest } = require('../harness/browser')
const { install, packed } = require('./harness/install')
const { Project } = require('./harness/project')
const { outputOnceReady } = require('./harness/serve')
const { expectToTrace } = require('./harness/trace')
const { pixel, visit, visitUrl } = require('./harness/visit')

const installWithPreset = () => install('vue-cli', { from: 'vue-cli' })
const installAsVueLoader = () =>
  install('vue-cli-override', {
    from: 'vue-cli',
    add: { 'vue-loader': packed },
    overrides: { 'vue-loader': '$vue-loader' },
  })

const vueConfig = (chainWebpack) => `
  module.exports = {
    // A number starts thread-loader's workers on a machine of any size.
    parallel: 2,
    filenameHashing: false,
    transpileDependencies: true,
    devServer: { host: '127.0.0.1' },
    css: { loaderOptions: { scss: { additionalData: '$given: 1;' } } },
    chainWebpack: ${chainWebpack},
  }`

const files = {
  'package.json': {
    name: 'app',
    browserslist: ['chrome 70', 'safari 12'],
    devDependencies: {
      '@vue/cli-plugin-babel': '*',
      '@vue/cli-plugin-typescript': '*',
      '@vue/cli-service': '*',
    },
  },
  'babel.config.js': "module.exports = { presets: ['@vue/cli-plugin-babel/preset'] }",
  'tsconfig.json': {
    compilerOptions: {
      target: 'esnext',
      module: 'esnext',
      moduleResolution: 'bundler',
      jsx: 'preserve',
      strict: true,
      sourceMap: true,
      skipLibCheck: true,
      types: [],
      paths: { '@/*': ['./src/*'] },
    },
    include: ['src/**/*.ts', 'src/**/*.vue'],
  },
  'public/index.html': '<!doctype html><link rel="icon" href="data:,"><div id="app"></div>',
  'src/main.ts': `
    import { createApp } from 'vue'
    import App from './App.vue'
    createApp(App).mount('#app')`,
  'src/components.d.ts': `
    declare module '*.vue' {
      const component: import('vue').DefineComponent<object, object, any>
      export default component
    }`,
  'src/types.ts': 'export interface CounterProps { start: number }',
  'src/App.vue': `
    <template>
      <h1 :class="[$style['is-wide'], theme.loud]">Before</h1>
      <Counter :start="1" /><Badge /><Tag /><img src="@/logo.gif" />
    </template>
    <script>
    import Badge from './Badge.vue'
    import Counter from './Counter.vue'
    import Tag from './Tag.vue'
    export default { components: { Badge, Counter, Tag } }
    </script>
    <style scoped lang="scss">h1 { order: $given; user-select: none }</style>
    <style module>.is-wide { flex-grow: 2 }</style>
<style module="theme" lang="sass">
.loud
  flex-shrink: 3
</style>
    <style>@import './base.css'; .plain { z-index: 4 }</style>`,
  'src/base.css': 'body { orphans: 7; backdrop-filter: none }',
  'src/Counter.vue': `
    <template><button class="plain" :title="title ?? 'untitled'" @click="count++">{{ count as number }}</button></template>
    <script setup lang="ts">
    import { ref } from 'vue'
    import type { CounterProps } from '@/types'
    const props = defineProps<CounterProps>()
    const count = ref<number>(props.start), title: string | undefined = encodeURI(document.title)
    </script>`,
  'src/Badge.vue': `<script lang="jsx">export default { render: () => <b>jsx</b> }</script>`,
  'src/Tag.vue': `
    <template><i>{{ word }}</i></template>
    <script lang="tsx">
    const word: string = 'tsx'
    export default { data: () => ({ word }) }
    </script>`,
  'src/logo.gif': pixel,
}

async function expectToWork(tab) {
  await tab.page.click('button')
  expect(await tab.text('#app')).toBe('Before2jsxtsx')
  const styles = ['order', 'flex-grow', 'flex-shrink'].map((name) => tab.style('h1', name))
  expect(await Promise.all(styles)).toEqual(['1', '2', '3'])
  expect(await tab.style('button', 'z-index')).toBe('4')
  expect(await tab.style('body', 'orphans')).toBe('7')
  expect(await tab.imageWidth('img')).toBe(1)
}

/** Gives the server's address, once its first build is done. */
async function addressOf(server) {
  await outputOnceReady(server, /App running at[^]*http:|Failed to compile/)
  expect(server.output().replace(/^\[\d+%\].*\n/gm, '')).toContain('Compiled successfully')
  return /http:\/\/127\.0\.0\.1:\d+\//.exec(server.output())[0]
}

describe.each([
  ['installed as vue-loader', installAsVueLoader, 'undefined'],
  ['added by chainWebpack', installWithPreset, "require('sfcloom/vue-cli')()"],
])('Vue CLI with sfcloom %s', (_, installed, chainWebpack) => {
  const create = async () =>
    new Project(await installed(), { ...files, 'vue.config.js': vueConfig(chainWebpack) })

  test('has it as the loader of .vue files, and has threads in production', async () => {
    const config = await (await create()).run('vue-cli-service inspect --mode production')
    expect(config).toMatch(/dist\/loader\/index\.js/)
    expect(config).toContain('thread-loader')
  })

  browserTest('builds through Babel, TypeScript, Sass, CSS modules and autoprefixer', async () => {
    const project = await create()
    expect(await project.run('vue-cli-service build')).not.toMatch(/warning|error/i)
    await expectToWork(await visit(project.filesIn('dist')))
    expect(project.read('dist/css/app.css')).toContain('-webkit-user-select')
    expect(project.read('dist/css/app.css')).toContain('-webkit-backdrop-filter')
    expect(project.read('dist/js/app.js')).not.toContain('??')
    expectToTrace(project, 'encodeURI(', 'src/Counter.vue', 'dist/js/app.js')
  })

  browserTest('serves, and shows edits in a page that keeps its state', async () => {
    const project = await create()
    const server = project.start('vue-cli-service serve')
    try {
      const tab = await visitUrl(await addressOf(server))
      await expectToWork(tab)
      project.write({
        'src/App.vue':
          files['src/App.vue'].replace('Before', 'After').replace('$given', '$given + 8') +
          '<style scoped>h1 >>> u { top: 0 }</style>',
        'src/Counter.vue': files['src/Counter.vue'].replace('}}</button>', '}}!</button>'),
      })
      await tab.page.waitForFunction(
        () =>
          /After.*!/.test(document.body.textContent) &&
          getComputedStyle(document.querySelector('h1')).order === '9',
      )
      expect(await tab.text('button')).toBe('2!')
      expect(server.output()).toContain('[deprecated-syntax]')
      await tab.page.close()
    } finally {
      await server.stop()
    }
  })
})

browserTest(
  'the preset passes on options: reactivityTransform works in components and in scripts',
  async () => {
    const project = new Project(await installWithPreset(), {
      ...files,
      'vue.config.js': vueConfig("require('sfcloom/vue-cli')({ reactivityTransform: true })"),
      'src/macros.d.ts': '/// <reference types="sfcloom/macros-global" />',
      'src/double.ts': `
      import type { Ref } from 'vue'
      export function useDouble(source: Ref<number>) {
        const double: number = $computed(() => source.value * 2)
        return $$(double)
      }`,
      'src/App.vue': `
      <script setup lang="ts">
      import { useDouble } from './double'
      let count = $ref(1)
      const double = useDouble($$(count))
      const add = () => count++
      </script>
      <template><button @click="add">{{ count }} {{ double }}</button></template>`,
    })
    expect(await project.run('vue-cli-service build')).not.toMatch(/warning|error/i)
    const tab = await visit(project.filesIn('dist'))
    await tab.page.click('button')
    expect(await tab.text('button')).toBe('2 4')
  },
)
