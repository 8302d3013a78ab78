import sfcloom from './index.js'

export type { CommonOptions as VueLoaderOptions } from '../shared/index.js'
export { VueLoaderPlugin } from './plugin.js'
export const raw = true
export default sfcloom
