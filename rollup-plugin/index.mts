import vue from './index.js'

export type { RollupOptions as Options } from '../shared/index.js'
export { vue, vue as default }
