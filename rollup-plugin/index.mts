import vue from './index.js'

export type { RollupOptions as Options } from '../shared/options/types.js'
export { vue, vue as default }
