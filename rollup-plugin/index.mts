import vue from './index.js'

export type Options = vue.Options
export { vue, vue as default }
