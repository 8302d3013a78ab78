// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
import type { Instance, VNode } from './vue-internals.js'

/** Vue's flag on a fragment that holds one root element and some comments. */
const ROOT_WITH_COMMENTS = 2048

/**
 * Vue writes scope attributes only when it creates an element. This gives the elements on the page those that
 * they would get now, for a component that gained or lost its scoped styles or its `:slotted` rules.
 */
export function restamp(instances: Iterable<Instance>, scopeId: string): void {
  const slottedId = `${scopeId}-s`
  // A component may be inside itself, so an element is settled only when every instance has had its say.
  const wanted = new Map<Element, string[]>()

  function visit(node: VNode | null | undefined, inherited: string[], isSlotted: boolean): void {
    if (!node || typeof node !== 'object') return
    // On a component, this list is only a note of the slot that it was first rendered in.
    if (!node.component && (node.slotScopeIds || []).includes(slottedId)) isSlotted = true
    const ids = inherited.concat(node.scopeId === scopeId ? scopeId : [], isSlotted ? slottedId : [])
    if (typeof node.type === 'string' && node.el) {
      wanted.set(node.el as Element, ids.concat(wanted.get(node.el as Element) || []))
    }
    if (node.component) return visit(node.component.subTree, ids, false)
    if (node.suspense) return visit(node.suspense.activeBranch, inherited, isSlotted)
    if (!Array.isArray(node.children)) return
    const isRoot = node.patchFlag > 0 && node.patchFlag & ROOT_WITH_COMMENTS
    for (const child of node.children) visit(child as VNode, isRoot ? inherited : [], isSlotted)
  }

  for (const instance of instances) visit(instance.subTree, [], false)
  for (const [element, ids] of wanted) {
    for (const id of [scopeId, slottedId]) element.toggleAttribute(id, ids.includes(id))
  }
}
