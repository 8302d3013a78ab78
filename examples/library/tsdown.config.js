import path from 'node:path'
import vue from 'sfcloom/rollup'

export default {
  entry: 'src/index.ts',
  platform: 'neutral',
  unbundle: true,
  alias: { '@': path.resolve('src') },
  dts: { tsc: { vue: true } },
  loader: { '.svg': 'dataurl', '.png': 'dataurl' },
  // sfcloom writes the CSS.
  css: false,
  plugins: [vue({ css: 'split' })],
}
