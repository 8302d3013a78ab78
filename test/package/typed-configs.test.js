const path = require('node:path')
const { Project } = require('../toolchains/harness/project')
const { attempt } = require('../toolchains/harness/run')
const { clone } = require('../toolchains/harness/work-folder')
const { bundlers, installWithOnly } = require('./empty-project')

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
    const project = new Project(await installWithOnly(bundler), {
      'config.mts': CONFIGS[bundler],
      'config.cts': CONFIGS[bundler],
      'tsconfig.json': {
        compilerOptions: {
          strict: true,
          skipLibCheck: false,
          noEmit: true,
          module: 'node16',
          target: 'esnext',
        },
      },
    })
    const tsc = path.join(clone, 'node_modules/typescript/bin/tsc')
    expect(await attempt([process.execPath, tsc], project.root)).toEqual({ failed: false, output: '' })
  },
)
