const { install, packed } = require('../toolchains/harness/install')
const { Project } = require('../toolchains/harness/project')
const { bundlers, pinned } = require('./empty-project')

const CONFIGS = {
  webpack: `
    import type { Configuration } from 'webpack'
    import { type VueLoaderOptions, VueLoaderPlugin } from 'sfcloom'
    import vueCli from 'sfcloom/vue-cli'

    const options: VueLoaderOptions = { compilerOptions: { isCustomElement: (tag) => tag.startsWith('x-') } }
    const plugin: VueLoaderPlugin = new VueLoaderPlugin()
    export const config: Configuration = {
      module: { rules: [{ test: /\\.vue$/, loader: 'sfcloom', options }] },
      plugins: [plugin],
    }
    export const chainWebpack = vueCli(options)
    // @ts-expect-error
    export const wrongValue: VueLoaderOptions = { hotReload: 'yes' }
    // @ts-expect-error
    export const wrongHost: VueLoaderOptions = { css: 'inject' }`,
  rollup: `
    import { defineConfig } from 'rollup'
    import vue, { type Options } from 'sfcloom/rollup'

    const options: Options = { css: 'inject', compilerOptions: { isCustomElement: (tag) => tag.startsWith('x-') } }
    export const config = defineConfig({ input: 'main.js', plugins: [vue(options), vue()] })
    // @ts-expect-error
    vue({ target: 'deno' })`,
}

test.each(bundlers)(
  'a strict TypeScript config for %s, as ESM and as CommonJS, needs no other bundler',
  async (bundler) => {
    const add = Object.fromEntries(['vue', 'typescript', bundler].map((name) => [name, pinned(name)]))
    const project = new Project(await install(`typed-${bundler}`, { add: { ...add, sfcloom: packed } }), {
      'config.mts': CONFIGS[bundler],
      'config.cts': CONFIGS[bundler],
      'tsconfig.json': {
        compilerOptions: {
          strict: true,
          skipLibCheck: false,
          noEmit: true,
          module: 'node16',
          target: 'es2022',
          lib: ['es2022', 'dom', 'esnext.disposable'],
        },
      },
    })
    expect(await project.attempt('tsc')).toEqual({ failed: false, output: '' })
  },
)
