// The outermost step of each block on Rspack. Where its pitch does not forward the block, it finishes it.
export { forwardUnlessArranged as pitch } from '../routing/rspack.js'
export { default } from './finish-script.js'
