import factory from './index.js'

export type { Options } from '../shared/index.js'
export const { createTransformer, extract } = factory
export default factory
