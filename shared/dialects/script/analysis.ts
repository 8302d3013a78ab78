import type { CallExpression, ImportDeclaration, Node } from '@babel/types'
import { firstWhere } from '../../source/binary-search.js'
import { inTextOrder, type Span } from '../text/spans.js'
import { isWrapper, listedName } from './nodes.js'
import type { Script } from './parse.js'
import { ScopeBuilder } from './scope-builder.js'
import { Scope, type Binding, type Reference } from './scope.js'

export interface Import {
  from: string
  /** The exported name, `default` or `*`. */
  name: string
  specifier: ImportDeclaration['specifiers'][number]
  isType: boolean
  binding: Binding
}

/** What each name means in the scripts of one file. `<script setup>` is nested in the plain script's scope. */
export class Analysis {
  readonly moduleScope: Scope
  /** The scope of `<script setup>` if there is one, and otherwise the module's. */
  readonly topScope: Scope
  /** Every use of a name, in the order of the text. */
  readonly references: Reference[]
  /** Every name that is declared or used, in any scope. */
  readonly names: Set<string>
  readonly imports: Import[]
  private readonly built: ScopeBuilder
  private readonly referenceAt = new Map<Node, Reference>()
  private readonly globals = new Map<string, Reference[]>()
  private assigned?: Set<Binding | undefined>

  constructor(scripts: readonly Script[]) {
    const setup = scripts.find(({ isSetup }) => isSetup)
    this.moduleScope = new Scope('body', scripts.find((script) => script !== setup)?.program)
    this.topScope = setup ? new Scope('body', setup.program, this.moduleScope) : this.moduleScope
    this.built = new ScopeBuilder(this.moduleScope)
    for (const { program, isSetup } of scripts)
      this.built.add(program, isSetup ? this.topScope : this.moduleScope)

    this.names = new Set(this.built.typeNames)
    for (const { name } of this.built.declared.values()) this.names.add(name)
    this.references = this.built.references.sort((a, b) => inTextOrder(a.node, b.node))
    for (const reference of this.references) this.resolve(reference)
    this.imports = [...this.moduleScope.bindings.values()].flatMap((binding) => this.importOf(binding) ?? [])
  }

  private resolve(reference: Reference): void {
    const { name } = reference.node
    this.names.add(name)
    this.referenceAt.set(reference.node, reference)
    reference.binding = reference.scope.lookUp(name, reference.isType)
    if (reference.binding) reference.binding.references.push(reference)
    else if (this.globals.has(name)) this.globals.get(name)!.push(reference)
    else this.globals.set(name, [reference])
  }

  parentOf(node: Node): Node | undefined {
    return this.built.places.get(node)?.parent
  }

  /** The node itself, or the nearest around it, whose type matches. */
  closest(node: Node | undefined, types: RegExp): Node | undefined {
    while (node && !types.test(node.type)) node = this.parentOf(node)
    return node
  }

  /** The call of which the node is the callee. */
  callOf(callee: Node): CallExpression | undefined {
    const call = this.parentOf(callee)
    return call?.type === 'CallExpression' && call.callee === callee ? call : undefined
  }

  /** The `value` of a variable's first declaration, if that is `name = value`. */
  initialiserOf(binding: Binding | undefined): Node | undefined {
    const declarator = binding?.declarations[0] && this.parentOf(binding.declarations[0])
    return (declarator?.type === 'VariableDeclarator' && declarator.init) || undefined
  }

  scopeOf(node: Node): Scope {
    return this.built.places.get(node)?.scope ?? this.topScope
  }

  /** The binding that an identifier declares or refers to. */
  bindingOf(node: Node): Binding | undefined {
    return this.built.declared.get(node) ?? this.referenceAt.get(node)?.binding
  }

  /** The uses of a name that nothing declares. */
  globalReferences(name: string): Reference[] {
    return this.globals.get(name)?.filter(({ isType }) => !isType) ?? []
  }

  referencesIn(span: Span): Reference[] {
    const indexAt = (offset: number) => firstWhere(this.references, ({ node }) => node.start! >= offset)
    return this.references.slice(indexAt(span.start!), indexAt(span.end!))
  }

  declaresType(name: string): boolean {
    return this.built.typeNames.has(name)
  }

  allBindings(): Binding[] {
    return [...new Set(this.built.declared.values())]
  }

  topLevelBindings(): Binding[] {
    return [...new Set([...this.moduleScope.bindings.values(), ...this.topScope.bindings.values()])]
  }

  nodesOfType<Type extends Node['type']>(...types: Type[]): Extract<Node, { type: Type }>[] {
    const found: Node[] = []
    for (const node of this.built.places.keys()) if (types.includes(node.type as Type)) found.push(node)
    return found.sort(inTextOrder) as Extract<Node, { type: Type }>[]
  }

  importOf(binding: Binding | undefined): Import | undefined {
    if (binding?.kind !== 'import') return undefined
    const specifier = this.parentOf(binding.declarations[0]) as Import['specifier']
    const declaration = this.parentOf(specifier)
    if (declaration?.type !== 'ImportDeclaration') return undefined
    const isNamed = specifier.type === 'ImportSpecifier'
    const wholeName = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
    return {
      from: declaration.source.value,
      name: isNamed ? listedName(specifier.imported) : wholeName,
      specifier,
      binding,
      isType: declaration.importKind === 'type' || (isNamed && specifier.importKind === 'type'),
    }
  }

  importsFromVue(names: readonly string[]): Import[] {
    return this.imports.filter(({ from, name }) => from === 'vue' && names.includes(name))
  }

  /** The expression with the parentheses and type syntax around it. */
  wrapped(node: Node): Node {
    for (let parent; isWrapper((parent = this.parentOf(node)));) node = parent
    return node
  }

  /** `name`, where the expression is followed by `.name`. */
  memberReadFrom(node: Node): string | undefined {
    const member = this.parentOf(node)
    const isPlain = member?.type === 'MemberExpression' && !member.computed
    return isPlain && member.property.type === 'Identifier' ? member.property.name : undefined
  }

  /** Whether a reference is assigned to. */
  isWritten(node: Node): boolean {
    const target = this.wrapped(node)
    const parent = this.parentOf(target)
    switch (parent?.type) {
      case 'AssignmentExpression':
      case 'AssignmentPattern':
      case 'ForInStatement':
      case 'ForOfStatement':
        return parent.left === target
      case 'UpdateExpression':
      case 'ArrayPattern':
      case 'RestElement':
        return true
      case 'ObjectProperty':
        return parent.value === target && this.parentOf(parent)?.type === 'ObjectPattern'
      default:
        return false
    }
  }

  /** Whether any reference to the variable is assigned to. */
  isAssigned(binding: Binding): boolean {
    this.assigned ??= new Set(
      this.references.filter(({ node }) => this.isWritten(node)).map((use) => use.binding),
    )
    return this.assigned.has(binding)
  }

  /** Whether the identifier is both key and value, as in `{ name }` and `{ name = 1 }`. */
  isShorthand(node: Node): boolean {
    let parent = this.parentOf(node)
    if (parent?.type === 'AssignmentPattern' && parent.left === node) parent = this.parentOf(parent)
    return parent?.type === 'ObjectProperty' && parent.shorthand
  }
}
