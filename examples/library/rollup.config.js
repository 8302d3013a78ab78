import path from 'node:path'
import alias from '@rollup/plugin-alias'
import image from '@rollup/plugin-image'
import esbuild from 'rollup-plugin-esbuild'
import vue from 'sfcloom/rollup'
import dts from 'unplugin-dts/rollup'

export default {
  input: 'src/index.ts',
  external: ['vue'],
  output: { dir: 'dist', preserveModules: true, sourcemap: true },
  plugins: [
    alias({ entries: { '@': path.resolve('src') } }),
    vue({ css: 'split' }),
    esbuild(),
    image(),
    dts({
      processor: 'vue',
      // Under Node's rules of resolution, a declaration must name the built file.
      beforeWriteFile: (_, text) => ({ content: text.replaceAll(".vue'", ".vue.js'") }),
    }),
  ],
}
