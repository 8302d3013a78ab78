import { defineAsyncComponent } from 'vue'

export { default as KitBadge } from './components/KitBadge.vue'
export { default as KitButton } from './components/KitButton.vue'
export { default as KitList } from './components/KitList.vue'
export type { ButtonProps, Tone } from './props.js'

/** Its code and its CSS are fetched when it first renders. */
export const KitDetails = /* @__PURE__ */ defineAsyncComponent(() => import('./components/KitDetails.vue'))
