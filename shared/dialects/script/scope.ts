import type { Identifier, JSXIdentifier, Node } from '@babel/types'

export type BindingKind =
  'var' | 'let' | 'const' | 'function' | 'class' | 'parameter' | 'import' | 'enum' | 'namespace'

export interface Binding {
  name: string
  kind: BindingKind
  scope: Scope
  /** Where the name is declared: `var`, functions, enums and namespaces may be declared more than once. */
  declarations: Identifier[]
  references: Reference[]
  /** The members of an enum, or the exports of a namespace, which all its declarations share. */
  members?: Map<string, Binding>
}

export interface Reference {
  node: Identifier | JSXIdentifier
  scope: Scope
  /** Absent for a global. */
  binding?: Binding
  /** Whether the identifier names a type. `typeof name` names a value. */
  isType: boolean
}

/**
 * A `body` holds `var`s. A `closure` may run later than the code around it: it holds a function's parameters,
 * or the initialiser of a class field.
 */
export type ScopeKind = 'block' | 'body' | 'closure'

const NAMES_A_TYPE_TOO = new Set<BindingKind>(['import', 'class', 'enum', 'namespace'])

export class Scope {
  constructor(
    readonly kind: ScopeKind,
    readonly node: Node | undefined,
    readonly parent?: Scope,
    readonly bindings = new Map<string, Binding>(),
  ) {}

  declare(name: string, kind: BindingKind): Binding {
    let binding = this.bindings.get(name)
    if (!binding)
      this.bindings.set(name, (binding = { name, kind, scope: this, declarations: [], references: [] }))
    return binding
  }

  /** This scope, and then each one around it. */
  *outwards(): Generator<Scope> {
    yield this
    for (let scope = this.parent; scope; scope = scope.parent) yield scope
  }

  nearest(kind: ScopeKind): Scope | undefined {
    for (const scope of this.outwards()) if (scope.kind === kind) return scope
  }

  lookUp(name: string, isType = false): Binding | undefined {
    for (const scope of this.outwards()) {
      const binding = scope.bindings.get(name)
      if (binding && (!isType || NAMES_A_TYPE_TOO.has(binding.kind))) return binding
    }
  }
}
