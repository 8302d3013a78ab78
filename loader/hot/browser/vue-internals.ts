// What hot reload knows of the objects in Vue's development build.
export type Classes = Record<string, string>
export type Render = (this: unknown, context: { $?: Instance }, ...rest: unknown[]) => unknown

export interface Definition {
  __file?: string
  __hmrId?: string
  __scopeId?: string
  __cssModules?: Record<string, Classes>
  /** Where a class component keeps its options. */
  __vccOpts?: Definition
  __vapor?: boolean
  components?: object
  directives?: object
  extends?: Definition
  mixins?: Definition[]
  render?: Render
  styles?: string[]
}

export interface Instance {
  type: Definition
  render?: Render
  root: Instance
  subTree?: VNode
}

export interface VNode {
  type: unknown
  el?: Node | null
  scopeId?: string | null
  slotScopeIds?: string[] | null
  patchFlag: number
  children?: unknown
  component?: Instance | null
  suspense?: { activeBranch?: VNode | null } | null
}

export interface AppRoot extends Element {
  __vue_app__?: { _context: Record<'propsCache' | 'emitsCache' | 'optionsCache', WeakMap<object, unknown>> }
}

export interface HmrRuntime {
  createRecord(id: string, component: Definition): boolean
  reload(id: string, component: Definition): void
  rerender(id: string, render?: Render): void
}
