// Props whose types come from real packages, read by TypeScript 6.
const { install } = require('./harness/install')
const { Project } = require('./harness/project')

const VARIANTS = "variants: { size: { small: '', large: '' }, on: { true: '' } }"

/** `[script, some of the props that it must give]`. A `?` marks one that is not required. */
const CASES = {
  Zod: [
    `import type { z } from 'zod'
    import type { form } from './schemas'
    defineProps<z.infer<typeof form>>()`,
    { label: 'String', on: 'Boolean?', at: 'Date,null' },
  ],
  Valibot: [
    `import type { InferOutput } from 'valibot'
    import type { schema } from './schemas'
    defineProps<InferOutput<typeof schema>>()`,
    { label: 'String', on: 'Boolean?' },
  ],
  Cva: [
    `import type { VariantProps } from 'class-variance-authority'
    import type { button } from './schemas'
    interface Props extends VariantProps<typeof button> { class?: string }
    defineProps<Props>()`,
    { size: 'String,null?', on: 'Boolean,null?', class: 'String?' },
  ],
  Tailwind: [
    `import type { VariantProps } from 'tailwind-variants'
    import type { card } from './schemas'
    defineProps<VariantProps<typeof card>>()`,
    { size: 'String?', on: 'Boolean?' },
  ],
  TypeFest: [
    `import type { CamelCasedProperties, SetOptional } from 'type-fest'
    defineProps<SetOptional<CamelCasedProperties<{ first_name: string; on: boolean }>, 'on'>>()`,
    { firstName: 'String', on: 'Boolean?' },
  ],
  ElementPlus: [
    `import type { ElSwitch } from 'element-plus'
    type Base = InstanceType<typeof ElSwitch>['$props']
    interface Props extends Base { own: number }
    defineProps<Props>()`,
    { own: 'Number', loading: 'Boolean?', activeText: 'String?' },
  ],
  Naive: [
    `import type { ButtonProps } from 'naive-ui'
    interface Props extends ButtonProps { own: number }
    defineProps<Props>()`,
    { own: 'Number', ghost: 'Boolean?', color: 'String?' },
  ],
  Vuetify: [
    `import type { VBtn } from 'vuetify/components/VBtn'
    type Base = VBtn['$props']
    interface Props extends Base { own: number }
    defineProps<Props>()`,
    { own: 'Number', block: 'Boolean?', href: 'String?' },
  ],
}

const webpackConfig = (typeScript) => `
  module.exports = {
    mode: 'development',
    entry: './main.js',
    target: 'web',
    externals: { vue: 'commonjs2 vue' },
    output: { library: { type: 'commonjs2' } },
    module: { rules: [{ test: /\\.vue$/, loader: 'sfcloom' }, { test: /\\.ts$/, ${typeScript} }] },
    plugins: [new (require('sfcloom').VueLoaderPlugin)()],
  }`

const filesFor = (names) => ({
  ...Object.fromEntries(
    names.map((name) => [`${name}.vue`, `<script setup lang="ts">${CASES[name][0]}</script>`]),
  ),
  'main.js': names.map((name) => `export { default as ${name} } from './${name}.vue'`).join('\n'),
  'tsconfig.json': { compilerOptions: { strict: true, module: 'esnext', moduleResolution: 'bundler' } },
  'schemas.ts': `
    import { cva } from 'class-variance-authority'
    import { tv } from 'tailwind-variants'
    import * as v from 'valibot'
    import { z } from 'zod'
    export const form = z.object({ label: z.string(), on: z.boolean().optional(), at: z.date().nullable() })
    export const schema = v.object({ label: v.string(), on: v.optional(v.boolean()) })
    export const button = cva('button', { ${VARIANTS} })
    export const card = tv({ ${VARIANTS} })`,
  'print.js': `
    const describe = ({ type, required }) => [type].flat().map((each) => each?.name ?? 'null') + (required ? '' : '?')
    const each = (object, change) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]))
    module.exports = (all) => require('fs').writeFileSync('props.json', JSON.stringify(each(all, ({ props }) => each(props, describe))))`,
  'print-built.js': "require('./print')(require('./dist/main.js'))",
  'webpack.config.js': webpackConfig("loader: 'esbuild-loader'"),
  'rspack.config.js': webpackConfig("loader: 'builtin:swc-loader'"),
  'rspack.js':
    "require('@rspack/core').rspack(require('./rspack.config.js'), (error, stats) => console.log(error ?? String(stats)))",
  'rollup.config.mjs': `
    import esbuild from 'rollup-plugin-esbuild'
    import vue from 'sfcloom/rollup'
    export default { input: 'main.js', external: 'vue', output: { dir: 'dist', format: 'cjs' }, plugins: [vue({ isProduction: false }), esbuild()] }`,
  'jest.config.json': { cacheDirectory: '<rootDir>/.cache', transform: { '\\.vue$': 'sfcloom/jest' } },
  'print.test.js': `test('prints', () => require('./print')({ ${names.map((name) => `${name}: require('./${name}.vue').default`)} }))`,
})

// The component libraries' types take seconds to load, and the checker is the same under every host.
const ALL = Object.keys(CASES)
const LIGHT = ALL.slice(0, 5)

test.each([
  ['Rollup', ALL, ['rollup --config --failAfterWarnings', 'node print-built.js']],
  ['webpack', LIGHT, ['webpack --fail-on-warnings', 'node print-built.js']],
  ['Rspack', LIGHT, ['node rspack.js', 'node print-built.js']],
  ['Jest', LIGHT, ['jest']],
])("%s makes props of packages' types", async (_, names, commands) => {
  const project = new Project(await install('typed', { from: 'typed' }), filesFor(names))
  for (const command of commands) await project.run(command)
  const props = JSON.parse(project.read('props.json'))
  expect(props).toMatchObject(Object.fromEntries(names.map((name) => [name, CASES[name][1]])))
  const ofLibraries = names.filter((name) => name !== 'Cva').flatMap((name) => Object.keys(props[name]))
  expect(ofLibraries.filter((name) => /^(key$|ref|class$|style$|onVnode|\$|v-slot)/.test(name))).toEqual([])
})
