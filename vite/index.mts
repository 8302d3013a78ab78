import dialects from './index.js'

export type { DialectOptions as Options } from './plugin.js'
export { dialects, dialects as default }
