import type * as macros from './index.js'

declare global {
  const $: typeof macros.$
  const $$: typeof macros.$$
  const $computed: typeof macros.$computed
  const $customRef: typeof macros.$customRef
  const $fromRefs: typeof macros.$fromRefs
  const $raw: typeof macros.$raw
  const $ref: typeof macros.$ref
  const $shallowRef: typeof macros.$shallowRef
  const $toRef: typeof macros.$toRef
}

// Types only: nothing is put on the global object.
export default {}
