// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
import { isOffThePage, type Looks, rerender } from './rerender.js'
import type { AppRoot, Definition, HmrRuntime, Render } from './vue-internals.js'

/** One execution of a component's main module. */
export interface Version {
  id: string
  component: Definition
  /** The script's default export, and the hash of its meaning. A `src` script has no hash. */
  script: unknown
  fingerprint: string
  customBlocks: unknown[]
  template?: Render
}

/** A component as the page has it. */
export interface Live {
  /** Every version's module exports the first one's object, which is updated, so no importer holds a stale one. */
  exported: Definition
  id: string
  version: Version
  looks: Looks
  /** The components and directives that the instances can find. */
  assets: string[]
  /** A second app on the page may bring a Vue of its own, which takes over the global. */
  vue?: HmrRuntime
}

declare const __VUE_HMR_RUNTIME__: HmrRuntime | undefined

const findVue = (): HmrRuntime | undefined =>
  typeof __VUE_HMR_RUNTIME__ === 'undefined' ? undefined : __VUE_HMR_RUNTIME__

export function addComponent(version: Version): Live {
  const exported = replaceable(version.component)
  const vue = findVue()
  let { id } = version
  // The id comes from a path, which a component of another app on the page may have too.
  while (vue && !vue.createRecord(id, exported)) id += '+'
  optionsOf(exported).__hmrId = id
  return { exported, id, version, looks: looksOf(exported), assets: assetsOf(exported), vue }
}

/**
 * Whether the instances can take a new version and keep their state. `importsRanAgain` tells why a script ran
 * again though its meaning is the same: for an edit in what it imports, or only because its source map changed.
 */
export function canKeepState(live: Live, next: Version, importsRanAgain: () => boolean): boolean {
  const last = live.version
  const isSameScript =
    next.fingerprint === last.fingerprint &&
    (next.script === last.script || (next.fingerprint !== '' && !importsRanAgain()))
  // Quasar registers what the template uses, in the main module.
  const hasItsAssets = assetsOf(next.component).every((asset) => live.assets.includes(asset))
  const looks = looksOf(next.component)
  return isSameScript && hasItsAssets && hasSameBlocks(next, last) && canRestyle(next, looks, live.looks)
}

/** Brings a new version onto the page. */
export function updateComponent(live: Live, next: Version, keepsState: boolean): void {
  const { exported, id, looks: lastLooks } = live
  const options = optionsOf(exported)
  const vue = live.vue || findVue()
  const component = replaceable(next.component)
  const looks = looksOf(component)
  optionsOf(component).__hmrId = id
  Object.assign(live, { version: next, looks, vue })
  // Vue's production build cannot replace a component, and no function can turn into an object.
  if (!vue || typeof optionsOf(component) !== typeof options) return location.reload()

  vue.createRecord(id, exported)
  // `defineCustomElement` works on a copy of the component, which Vue reaches only through an instance.
  if (isCustomElement(options) && isOffThePage(vue, options)) return location.reload()
  if (keepsState) return rerender(vue, options, next.template, looks, lastLooks)
  live.assets = assetsOf(component)
  forgetOptions(options)
  vue.reload(id, component)
}

function isCustomElement({ styles, __file = '', __vapor }: Definition): boolean {
  return !__vapor && (Boolean(styles) || __file.endsWith('.ce.vue'))
}

function hasSameBlocks(next: Version, last: Version): boolean {
  const [now, before] = [next, last].map(({ customBlocks }) =>
    customBlocks.filter((block) => typeof block === 'function'),
  )
  if (!next.template !== !last.template || now.length !== before.length) return false
  return now.every((block, index) => block === before[index])
}

/** A custom element's style elements can be rewritten, but it is Vue that adds and removes them. */
function canRestyle({ template, component }: Version, next: Looks, last: Looks): boolean {
  const [now, before] = [next.styles || [], last.styles || []]
  if (now.length !== before.length) return false
  return String(now) === String(before) || (Boolean(template) && !optionsOf(component).__vapor)
}

/** Vue clears what an app remembers of a component only if the component is on the page at that moment. */
function forgetOptions(options: Definition): void {
  if (typeof document === 'undefined') return
  for (const { __vue_app__: app } of Array.from(document.querySelectorAll<AppRoot>('[data-v-app]'))) {
    if (!app) continue
    const { propsCache, emitsCache, optionsCache } = app._context
    for (const cache of [propsCache, emitsCache, optionsCache]) cache.delete(options)
  }
}

/** Vue reloads by copying properties, so a functional component has to keep its body in one. */
function replaceable(component: Definition): Definition {
  if (typeof component !== 'function' || (component as Definition).__vccOpts) return component
  const body = component as (props: unknown, context: unknown) => unknown
  const outer = (props: unknown, context: unknown): unknown => outer.__body(props, context)
  outer.__body = body
  return Object.assign(Object.defineProperty(outer, 'name', { value: body.name }), component)
}

function looksOf(component: Definition): Looks {
  const { __scopeId, __cssModules, styles } = optionsOf(component)
  return Object.assign({ __scopeId, __cssModules }, styles && { styles })
}

function assetsOf(component: Definition): string[] {
  const { components, directives } = optionsOf(component)
  return Object.keys(components || {}).concat(Object.keys(directives || {}).map((name) => `v-${name}`))
}

export function optionsOf(component: Definition): Definition {
  return component.__vccOpts || component
}
