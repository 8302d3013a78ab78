// Runs in the browser, untranspiled: it keeps to syntax that webpack 4 can parse.
export type Render = (this: unknown, context: { $?: Instance }, ...rest: unknown[]) => unknown

interface Instance {
  subTree?: VNode
}

interface VNode {
  el?: Node | null
  /** The instance whose template made it. */
  ctx?: Instance
  children?: unknown
  component?: Instance | null
  suspense?: { activeBranch?: VNode | null } | null
}

/**
 * Vue writes the scope attribute only when it creates an element. When a component gains or loses its scoped
 * styles, the returned render function first corrects the elements that are on the page.
 */
export function restamp(
  render: Render,
  oldScopeId: string | undefined,
  newScopeId: string | undefined,
): Render {
  const done = new WeakSet<Instance>()

  function visit(node: VNode | null | undefined, owner: Instance, isOwnRoot: boolean): void {
    if (!node || typeof node !== 'object') return
    const isOwn = isOwnRoot || node.ctx === owner
    if (isOwn && !node.component && node.el && node.el.nodeType === 1) {
      if (oldScopeId) (node.el as Element).removeAttribute(oldScopeId)
      if (newScopeId) (node.el as Element).setAttribute(newScopeId, '')
    }
    if (node.component) visit(node.component.subTree, owner, isOwn)
    else if (node.suspense) visit(node.suspense.activeBranch, owner, isOwn)
    else if (Array.isArray(node.children))
      for (const child of node.children) visit(child as VNode, owner, false)
  }

  return function (context, ...rest) {
    const instance = context.$
    if (instance && !done.has(instance)) {
      done.add(instance)
      visit(instance.subTree, instance, false)
    }
    return render.call(this, context, ...rest)
  }
}
