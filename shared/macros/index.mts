import * as macros from './index.js'

export type { HeldInRef } from './index.js'
export { $, $$, $computed, $customRef, $fromRefs, $raw, $ref, $shallowRef, $toRef } from './index.js'
export default macros as Omit<typeof macros, 'default'>
