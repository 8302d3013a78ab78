import { fileURLToPath } from 'node:url'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import replace from '@rollup/plugin-replace'
import vue from 'sfcloom/rollup'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))

export default {
  input: here('src/main.mjs'),
  output: { dir: here('dist/rollup'), format: 'iife' },
  plugins: [
    vue({ root: here('.'), isProduction: true, reactivityTransform: true }),
    nodeResolve({ browser: true }),
    // Vue leaves these to the bundler.
    replace({
      preventAssignment: true,
      values: {
        'process.env.NODE_ENV': '"production"',
        __VUE_OPTIONS_API__: 'false',
        __VUE_PROD_DEVTOOLS__: 'false',
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
      },
    }),
  ],
}
