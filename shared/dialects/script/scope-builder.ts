import type * as t from '@babel/types'
import { forEachChild, listedName, namesInPattern } from './nodes.js'
import { Scope, type Binding, type BindingKind, type Reference } from './scope.js'

export interface Surroundings {
  parent: t.Node | undefined
  scope: Scope
}

/** How an identifier is used by the node that holds it under `key`. */
function roleOf(parent: t.Node, key: string): 'value' | 'type' | undefined {
  if (key === 'key' || key === 'property')
    return 'computed' in parent && parent.computed ? 'value' : undefined
  if (key === 'typeName' || parent.type === 'TSExpressionWithTypeArguments') return 'type'
  if (parent.type.startsWith('TS'))
    return /^(expression|exprName|initializer)$/.test(key) ? 'value' : undefined
  return /^(id|label|meta|imported|exported)$/.test(key) ? undefined : 'value'
}

/** A namespace that holds only types does not exist at run time, and hides no variable. */
function holdsValues(node: t.Node | null | undefined): boolean {
  if (node?.type === 'TSModuleDeclaration') return holdsValues(node.body)
  if (node?.type === 'TSModuleBlock') return node.body.some(holdsValues)
  if (node?.type === 'ExportNamedDeclaration') return holdsValues(node.declaration)
  return !!node && node.type !== 'TSInterfaceDeclaration' && node.type !== 'TSTypeAliasDeclaration'
}

/**
 * Walks programs, and records their scopes, bindings and references.
 *
 * This is not @babel/traverse because that resolves `a` to the outer variable in `enum E { a, b = a }`, and
 * past a local `enum a`; it also takes 200 ms to load.
 */
export class ScopeBuilder {
  readonly places = new Map<t.Node, Surroundings>()
  readonly declared = new Map<t.Node, Binding>()
  readonly references: Reference[] = []
  readonly typeNames = new Set<string>()
  private readonly pending: t.Node[] = []
  private readonly blockFunctions: t.FunctionDeclaration[] = []

  /** Imports go to `moduleScope`, whichever script of a component they stand in. */
  constructor(private readonly moduleScope: Scope) {}

  add(program: t.Program, scope: Scope): void {
    this.schedule(program, undefined, scope)
    // A queue, because a long chain of calls or operators would overflow the stack.
    for (const node of this.pending) this.visit(node, this.places.get(node)!)
    this.pending.length = 0
    if (program.sourceType === 'script') this.hoistBlockFunctions()
  }

  private schedule(node: t.Node, parent: t.Node | undefined, scope: Scope): void {
    this.places.set(node, { parent, scope })
    this.pending.push(node)
  }

  private declare(id: t.Identifier, kind: BindingKind, scope: Scope): Binding {
    const binding = scope.declare(id.name, kind)
    binding.declarations.push(id)
    this.declared.set(id, binding)
    return binding
  }

  private declareAll(patterns: (t.Node | null)[], kind: BindingKind, scope: Scope): void {
    for (const id of patterns.flatMap(namesInPattern)) this.declare(id, kind, scope)
  }

  /** Visits the children in `inner`, but those under `outerKeys` in the scope of the node itself. */
  private enter(node: t.Node, inner: Scope, ...outerKeys: string[]): void {
    const outer = this.places.get(node)!.scope
    forEachChild(node, (child, key) => {
      const scope = outerKeys.includes(key) ? outer : inner
      this.schedule(child, node, scope)
      if (child.type !== 'Identifier' || this.declared.has(child)) return
      const role = roleOf(node, key)
      if (role) this.references.push({ node: child, scope, isType: role === 'type' })
    })
  }

  private visit(node: t.Node, { parent, scope }: Surroundings): void {
    const block = () => new Scope('block', node, scope)
    // What a namespace exports is shared with its other declarations, one scope further out.
    const isShared = parent?.type === 'ExportNamedDeclaration' && scope.node?.type === 'TSModuleBlock'
    const home = isShared ? scope.parent! : scope

    switch (node.type) {
      case 'VariableDeclaration': {
        const kind = node.kind === 'var' || node.kind === 'let' ? node.kind : 'const'
        const patterns = node.declarations.map(({ id }) => id)
        this.declareAll(patterns, kind, kind === 'var' && !isShared ? scope.nearest('body')! : home)
        return this.enter(node, scope)
      }
      case 'FunctionDeclaration':
      case 'TSDeclareFunction':
        if (node.id) this.declare(node.id, 'function', home)
        if (node.type === 'FunctionDeclaration' && scope.kind === 'block') this.blockFunctions.push(node)
        return this.enterFunction(node, node.params, scope)
      case 'FunctionExpression': {
        const named = block()
        if (node.id) this.declare(node.id, 'function', named)
        return this.enterFunction(node, node.params, named)
      }
      case 'ArrowFunctionExpression':
      case 'ObjectMethod':
      case 'ClassMethod':
      case 'ClassPrivateMethod':
      case 'TSDeclareMethod':
        return this.enterFunction(node, node.params, scope)
      case 'TSFunctionType':
      case 'TSConstructorType':
      case 'TSMethodSignature':
      case 'TSCallSignatureDeclaration':
      case 'TSConstructSignatureDeclaration':
      case 'TSIndexSignature':
        return this.enterFunction(node, node.parameters, scope)
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const inner = block()
        if (node.id) this.declare(node.id, 'class', node.type === 'ClassExpression' ? inner : home)
        return this.enter(node, inner, 'decorators')
      }
      case 'ClassProperty':
      case 'ClassPrivateProperty':
      case 'ClassAccessorProperty':
        return this.enter(node, new Scope('closure', node, scope), 'key', 'decorators')
      case 'Decorator':
        // A parameter's decorator does not see the parameters.
        return this.enter(node, scope.kind === 'closure' ? scope.parent! : scope)
      case 'BlockStatement':
        return this.enter(node, scope.kind === 'closure' ? new Scope('body', node, scope) : block())
      case 'StaticBlock':
      case 'TSModuleBlock':
        return this.enter(node, new Scope('body', node, scope))
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'SwitchStatement':
        return this.enter(node, block(), 'discriminant')
      case 'CatchClause': {
        const inner = block()
        this.declareAll([node.param ?? null], 'parameter', inner)
        return this.enter(node, inner)
      }
      case 'ImportDeclaration':
        for (const specifier of node.specifiers) {
          const isType = node.importKind === 'type' || (specifier as t.ImportSpecifier).importKind === 'type'
          if (isType) this.typeNames.add(specifier.local.name)
          this.declare(specifier.local, 'import', this.moduleScope)
        }
        return this.enter(node, scope)
      case 'ExportNamedDeclaration':
        return node.source ? undefined : this.enter(node, scope)
      case 'TSImportEqualsDeclaration':
        this.declare(node.id, 'import', scope)
        return this.enter(node, scope)
      case 'TSEnumDeclaration': {
        const inner = this.memberScope(node, this.declare(node.id, 'enum', home), scope)
        for (const member of node.members) inner.declare(listedName(member.id), 'const')
        return this.enter(node, inner)
      }
      case 'TSModuleDeclaration': {
        const isValue = node.id.type === 'Identifier' && node.kind !== 'global' && holdsValues(node)
        if (!isValue) return this.enter(node, block())
        const binding = this.declare(node.id as t.Identifier, 'namespace', home)
        return this.enter(node, this.memberScope(node, binding, scope))
      }
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        this.typeNames.add(node.id.name)
        return this.enter(node, scope)
      case 'TSQualifiedName':
        return this.visitQualifiedName(node, parent!, scope)
      case 'JSXOpeningElement':
      case 'JSXClosingElement':
        this.visitTagName(node.name, scope)
        return this.enter(node, scope)
      case 'TypeAnnotation':
      case 'TypeAlias':
        return // Flow's types hold no values.
      default:
        return this.enter(node, scope)
    }
  }

  /** Parameters have a scope of their own, so that a default value does not see the body's variables. */
  private enterFunction(node: t.Node, parameters: t.Node[], outer: Scope): void {
    const inner = new Scope('closure', node, outer)
    this.declareAll(parameters, 'parameter', inner)
    this.enter(node, inner, 'key', 'decorators')
  }

  private memberScope(node: t.Node, owner: Binding, outer: Scope): Scope {
    return new Scope('block', node, outer, (owner.members ??= new Map()))
  }

  private visitQualifiedName(node: t.TSQualifiedName, parent: t.Node, scope: Scope): void {
    if (parent.type === 'TSImportType') return
    let first: t.TSEntityName = node
    while (first.type === 'TSQualifiedName') first = first.left
    this.schedule(first, node, scope)
    this.references.push({ node: first, scope, isType: parent.type !== 'TSTypeQuery' })
  }

  private visitTagName(name: t.JSXOpeningElement['name'], scope: Scope): void {
    if (name.type === 'JSXIdentifier' && /^[a-z]|-/.test(name.name)) return
    while (name.type === 'JSXMemberExpression') name = name.object
    if (name.type === 'JSXIdentifier') this.references.push({ node: name, scope, isType: false })
  }

  /** Outside strict mode, a function in a block is also a `var`, unless a `let` is in the way (Annex B.3.2). */
  private hoistBlockFunctions(): void {
    for (const { id, async, generator } of this.blockFunctions) {
      if (!id || async || generator) continue
      const { scope } = this.declared.get(id)!
      const outwards = [...scope.outwards()]
      const body = scope.nearest('body')!
      const crossed = outwards.slice(1, outwards.indexOf(body) + 1)
      if (outwards.some(isStrict) || crossed.some(({ bindings }) => bindings.has(id.name))) continue
      body.declare(id.name, 'function')
    }
  }
}

function isStrict({ node }: Scope): boolean {
  if (node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression') return true
  return !!node && 'directives' in node && node.directives.some(({ value }) => value.value === 'use strict')
}
