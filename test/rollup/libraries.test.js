const vue = require('sfcloom/rollup')
const { attempt, build, describeOn, modes, mount, Project } = require('../harness')

const LIBRARY = {
  'main.js': ['Used', 'Setup', 'Typed', 'Plain', 'Named', 'Defined', 'Bare']
    .map((name) => `export { default as ${name} } from './${name}.vue'`)
    .join('\n'),
  'Used.vue': `<script>export default { data: () => ({ n: 1 }) }</script><template><p :class="$style.a">{{ n }}</p></template>
<style module>.a { top: 1px }</style><style scoped lang="scss">p { left: 2px }</style>`,
  'Setup.vue':
    '<script setup>const a = "dropped"</script><template><p>{{ a }}</p></template><style module>.a { top: 0 }</style>',
  'Typed.vue':
    '<script setup lang="ts">defineProps<{ dropped: string }>()</script><template><p /></template><docs>dropped</docs>',
  'Plain.vue':
    '<script>export default { name: "dropped" }</script><template><p /></template><style scoped>p { top: 0 }</style>',
  'Named.vue':
    '<script>const Named = { name: "dropped" }; export default Named</script><template><p /></template>',
  'Defined.vue':
    '<script>import { defineComponent } from "vue"; export default defineComponent({ name: "dropped" })</script><template><p /></template>',
  'Bare.vue': '<template><p>dropped</p></template>',
}

describeOn('rollup').each(modes)('Rollup in %s', (mode) => {
  const docs = {
    name: 'docs',
    transform: (code, id) =>
      id.includes('type=docs') ? `export default (c) => { c.docs = "${code}" }` : null,
  }
  const buildLibrary = (output, options) =>
    build('rollup', LIBRARY, {
      mode,
      plugins: [docs],
      options: { customBlocks: ['docs'], ...options },
      output: { format: 'es', ...output },
    })
  const useLibrary = ({ files }, treeshake) => {
    const published = Object.entries(files).map(([name, content]) => [`lib/${name}`, content])
    const app = {
      ...Object.fromEntries(published),
      'main.js': "export { Used as default } from './lib/main.js'",
    }
    return mount('rollup', app, { mode, rollup: (config) => ({ ...config, treeshake }) })
  }

  test('an app that imports one component of a library shakes out the rest', async () => {
    const page = await useLibrary(await buildLibrary(), true)
    expect(page.text()).toBe('1')
    expect(page.built.code).not.toContain('dropped')
  })

  test("with css: 'inject' it shakes out their CSS too", async () => {
    const page = await useLibrary(await buildLibrary({}, { css: 'inject' }), true)
    expect([page.style('p', 'top'), page.style('p', 'left')]).toEqual(['1px', '2px'])
    expect(page.built.code).not.toMatch(/dropped|top: 0/)
  })

  test.each(['extract', 'inject'])(
    'preserveModules gives plain names that work without side effects, with css: %s',
    async (css) => {
      const library = await buildLibrary({ preserveModules: true }, { css })
      const names = Object.keys(library.files)
      expect(names.filter((name) => /[?&=_]|vue\d/.test(name))).toEqual([])
      expect(names).toEqual(
        expect.arrayContaining(['Used.vue.js', 'Used.vue.script.js', 'Used.vue.template.js']),
      )
      const page = await useLibrary(library, { moduleSideEffects: false })
      expect(page.text()).toBe('1')
      if (css === 'inject') expect([page.style('p', 'top'), page.style('p', 'left')]).toEqual(['1px', '2px'])
    },
  )

  test('a custom block that is broken JavaScript is not left out in silence', async () => {
    const files = { 'App.vue': '<template><p /></template>\n<setup lang="js">export default (</setup>' }
    const { errors } = await attempt('rollup', files, {
      mode,
      typescript: false,
      options: { customBlocks: ['setup'] },
    })
    expect(errors).toEqual([expect.stringMatching(/App\.vue:2:18: .*not valid JavaScript/)])
  })

  test('block ids are the public ones', async () => {
    const ids = []
    const spy = {
      name: 'spy',
      transform: (_, id) => void (id.includes('?vue&') && ids.push(id.split('/').at(-1))),
    }
    const files = {
      'main.js': "export { default } from './App.vue?theme=dark'",
      'a.css': '',
      'App.vue':
        '<script lang="ts">export default {}</script><template><p /></template><style scoped src="./a.css"></style><docs>a</docs>',
    }
    const page = await mount('rollup', files, { mode, plugins: [spy], options: { customBlocks: ['*'] } })
    const id = page.component.__scopeId.slice('data-v-'.length)
    expect(ids.sort()).toEqual([
      'App.vue?vue&type=docs&index=0&theme=dark&lang.docs',
      'App.vue?vue&type=script&theme=dark&lang.ts',
      `App.vue?vue&type=template&id=${id}&scoped=true&ts=true&theme=dark&lang.ts`,
      `a.css?vue&type=style&index=0&src&id=${id}&scoped=true&theme=dark&lang.css`,
    ])
  })

  test('include and exclude pick the components, and earlier plugins may make them', async () => {
    const toVue = {
      name: 'to-vue',
      transform: (text, id) => (id.endsWith('.md') ? `<template>${text}</template>` : null),
    }
    const project = new Project({
      'a.md': 'prose',
      'Not.vue': 'export default "script"',
      'App.vue':
        "<script setup>import A from './a.md'; import not from './Not.vue'</script><template><A />{{ not }}</template>",
    })
    const options = { include: [/\.vue$/, '**/*.md'], exclude: project.path('Not.*') }
    const page = await mount('rollup', project, {
      mode,
      options,
      rollup: (config) => void config.plugins.unshift(toVue),
    })
    expect(page.text()).toBe('prosescript')
  })

  test('a block can be imported without its component', async () => {
    const files = {
      ...LIBRARY,
      'main.js': "import './Plain.vue?vue&type=style&index=0&lang.css'\nexport default 1",
    }
    expect((await build('rollup', files, { mode })).css).toMatch(/p\[data-v-\w+\]/)
  })

  test('one plugin may serve two builds at once', async () => {
    const project = new Project(LIBRARY)
    const plugin = vue({ root: project.root })
    const slow = {
      name: 'slow',
      transform: (_, id) => (id.includes('type=style') ? quick.then(() => null) : null),
    }
    const quick = build('rollup', project, { plugin })
    const late = await build('rollup', project, { plugin, plugins: [slow] })
    expect(late.css).toBe((await quick).css)
  })

  test('templatePreprocessOptions reach Pug', async () => {
    const options = { templatePreprocessOptions: { pug: { word: 'local' } } }
    expect(
      (
        await mount('rollup', { 'App.vue': '<template lang="pug">p= word</template>' }, { mode, options })
      ).text(),
    ).toBe('local')
  })

  test('an error has loc and frame', async () => {
    const { thrown, project } = await attempt(
      'rollup',
      { 'App.vue': '<template>\n<p v-else /></template>' },
      { mode },
    )
    expect(thrown.errors?.[0] ?? thrown).toMatchObject({
      loc: { file: project.path('App.vue'), line: 2, column: 0 },
      frame: expect.stringContaining('^'),
    })
  })

  test.each(['NODE_ENV', 'BUILD'])('%s says whether it is production', async (name) => {
    const before = { ...process.env }
    process.env[name] = mode
    const plugin = vue({ cache: false })
    process.env = before
    const page = await mount('rollup', { 'App.vue': '<template><p /></template>' }, { plugin })
    expect([plugin.name, '__file' in page.component]).toEqual(['vue', mode === 'development'])
  })
})
