const vue = require('sfcloom/rollup')
const { attempt, build, describeOn, mount, Project, versions } = require('../harness')
const { load } = require('../harness/versions')

describeOn('rollup')('on Rollup', () => {
  test('two instances of the plugin each compile their own files, into one CSS file', async () => {
    const component = (name) =>
      `<template><p>{{ 1 }} [[ 2 ]]</p></template><style>.${name} { top: 0 }</style>`
    const project = new Project({
      'App.vue': `<script setup>import A from './A.vue'; import B from './old/B.vue'</script><template><A /><B /></template>`,
      'A.vue': component('a'),
      'old/B.vue': component('b'),
    })
    const { root } = project
    const old = vue({ root, include: /old\/.*\.vue$/, compilerOptions: { delimiters: ['[[', ']]'] } })
    const page = await mount('rollup', project, { plugin: vue({ root, exclude: /old\// }), plugins: [old] })
    expect(page.html()).toBe('<p>1 [[ 2 ]]</p><p>{{ 1 }} 2</p>')
    expect(Object.keys(page.built.files).sort()).toEqual(['main.css', 'main.js'])
    expect(page.built.css.match(/\.\w/g)).toEqual(['.a', '.b'])
  })

  test('a chunk that holds a shared component has a plain name', async () => {
    const entry = "export { default } from './Row.vue'\nconsole.log(import.meta.url)"
    const project = new Project({
      'a.js': entry,
      'b.js': entry,
      'Row.vue': '<script setup>defineProps(["a"])</script><template><p /></template>',
    })
    const { files } = await build('rollup', project, {
      mode: 'production',
      output: { format: 'es' },
      rollup: (config) => ({ ...config, input: [project.path('a.js'), project.path('b.js')] }),
    })
    expect(Object.keys(files).sort()).toEqual([expect.stringMatching(/^Row-[\w-]{8}\.js$/), 'a.js', 'b.js'])
  })

  test('the classes of a module are a plain object, with no helper to unwrap it', async () => {
    const files = {
      'App.vue': '<template><p :class="$style.a" /></template><style module>.a { top: 1px }</style>',
    }
    const page = await mount('rollup', files, { mode: 'production' })
    expect(page.style('p', 'top')).toBe('1px')
    expect(page.built.code).not.toMatch(/\bfor\b|locals/)
  })

  test('a template language whose engine is missing is an error at its place', async () => {
    const { errors } = await attempt('rollup', { 'App.vue': '\n<template lang="haml">%p a</template>' })
    expect(errors).toEqual([
      expect.stringMatching(/App\.vue:2:\d+: Nothing handles .*"haml".* Install the package haml/),
    ])
  })

  // Rolldown compiles TypeScript itself.
  ;(versions.isRolldown ? describe.skip : describe)('with no TypeScript plugin', () => {
    const replace = { name: 'replace', transform: (code) => ({ code: code.replace('OLD', '1'), map: null }) }
    const script = (code) => ({
      'App.vue': `<script lang="ts">\nimport { ref } from 'vue'\nconst a = ${code}\nexport default { render: () => String(a.value) }</script>`,
    })

    test.each(['ref<Date>(1)', 'ref<Date | null>(OLD)', 'new Array<number>(3)', 'ref<"a">(\n"a")'])(
      '%s is an error, though it parses as JavaScript',
      async (code) => {
        const { errors } = await attempt('rollup', script(code), { typescript: false, plugins: [replace] })
        expect(errors).toEqual([
          expect.stringMatching(/App\.vue:1:\d+: No plugin handles <script lang="ts">/),
        ])
      },
    )

    test('a block with no types in it builds', async () => {
      const page = await mount('rollup', script('ref(0 < OLD && 2 > (1))'), {
        typescript: false,
        plugins: [replace],
      })
      expect(page.text()).toBe('true')
    })
  })

  test('@vitejs/plugin-vue beside the plugin is refused', async () => {
    const { errors } = await attempt(
      'rollup',
      { 'App.vue': '<template><p /></template>' },
      { plugins: [{ name: 'vite:vue' }] },
    )
    expect(errors).toEqual([expect.stringContaining('Remove @vitejs/plugin-vue')])
  })

  ;(versions.isRolldown ? test.skip : test)(
    'the version under test is in the range of the peer dependency',
    () => {
      const { peerDependencies } = require('sfcloom/package.json')
      expect(require('semver').satisfies(load('rollup').VERSION, peerDependencies.rollup)).toBe(true)
    },
  )

  // Only test/versions/rollup-2 installs one.
  ;(versions.isRollup2 ? test : test.skip)('a version before 2.78 is refused, with the way out', async () => {
    const built = load('rollup-too-old').rollup({ input: 'main.js', plugins: [vue()] })
    await expect(built).rejects.toThrow(/Rollup 2\.77\.3 is too old.*2\.78.*npm install/)
  })
})
