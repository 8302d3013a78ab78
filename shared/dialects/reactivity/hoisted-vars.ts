// A `var` exists before its declaration runs, and may be declared again. Where code could notice, its ref is made
// at the top of its function, and each of its declarations becomes an assignment.
import type { Identifier, Node, VariableDeclaration, VariableDeclarator } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import { memoized } from '../memoized.js'
import type { Pass } from '../rewrite-pass.js'
import type { Analysis } from '../script/analysis.js'
import { insertBefore } from '../script/new-lines.js'
import { namesInPattern, withoutAnnotation } from '../script/nodes.js'
import { isDeclaredAsExport } from '../script/rename.js'
import type { Binding, Scope } from '../script/scope.js'
import { guardStatement } from '../script/statements.js'
import { skipSpaces } from '../text/layout.js'
import { between, contains } from '../text/spans.js'
import { REF_MAKERS, type MacroUse } from './macros.js'
import { readThroughRef } from './read-through-ref.js'
import { replaceMacro, unwrapCall } from './unwrap-call.js'

const holdsPlainValue = ({ macro }: MacroUse) => macro === '$ref' || macro === '$shallowRef'

function declarationOf(analysis: Analysis, id: Node): VariableDeclaration | undefined {
  const node = analysis.closest(id, /Declaration$/)
  return node?.type === 'VariableDeclaration' ? node : undefined
}

const parameterBehind = ({ scope, name }: Binding) =>
  scope.parent?.kind === 'closure' && scope.parent.bindings.has(name)

export class HoistedVars {
  /** The declarations that become assignments. */
  readonly declarations = new Set<VariableDeclaration>()
  private readonly bindings = new Map<Binding, MacroUse>()
  private readonly useOf: Map<VariableDeclarator, MacroUse>
  /** Where a scope first uses a hoisted function, which may run code from further down. */
  private readonly firstCallIn = memoized(({ bindings }: Scope) =>
    [...bindings.values()]
      .filter(({ kind }) => kind === 'function')
      .reduce((first, { references }) => Math.min(first, references[0]?.node.start ?? first), Infinity),
  )
  private readonly analysis: Analysis

  constructor(
    private readonly pass: Pass,
    uses: readonly MacroUse[],
  ) {
    this.analysis = pass.file.analysis
    this.useOf = new Map(uses.map((use) => [use.declarator!, use]))
    for (const use of uses) {
      for (const id of namesInPattern(use.declarator!.id)) {
        const binding = this.analysis.bindingOf(id)!
        const [, again] = binding.declarations
        if (holdsPlainValue(use) && !this.runsFirst(binding, use.declarator!)) this.hoist(binding, use)
        if (!holdsPlainValue(use) && again) pass.report(again, say.cannotRewrite.refTwice(binding.name))
      }
    }
  }

  /** Whether the variable has one declaration, which has surely run before any use. */
  private runsFirst(binding: Binding, declarator: VariableDeclarator): boolean {
    const declaration = this.analysis.parentOf(declarator) as VariableDeclaration
    const parent = this.analysis.parentOf(declaration)!
    if (declaration.kind !== 'var') return true
    if (binding.declarations.length > 1 || parameterBehind(binding)) return false
    const block = parent.type === 'ExportNamedDeclaration' ? this.analysis.parentOf(parent)! : parent
    if (block !== parent && block.type === 'TSModuleBlock') return true
    if (block !== binding.scope.node || this.firstCallIn(binding.scope) < declarator.end!) return false
    return binding.references.every(({ node }) => node.start! >= declarator.end!)
  }

  private hoist(binding: Binding, use: MacroUse): void {
    if (this.bindings.has(binding)) return
    this.bindings.set(binding, use)
    for (const id of binding.declarations) {
      const declaration = declarationOf(this.analysis, id)
      if (!declaration || this.declarations.has(declaration)) continue
      this.declarations.add(declaration)
      for (const declarator of declaration.declarations) {
        const neighbour = this.useOf.get(declarator)
        if (neighbour && holdsPlainValue(neighbour))
          this.hoist(this.analysis.bindingOf(declarator.id)!, neighbour)
      }
    }
  }

  rewrite(refVariables: ReadonlySet<Binding>): void {
    const lists = new Map<Scope, Set<Binding>>()
    for (const declaration of this.declarations) {
      for (const id of declaration.declarations.flatMap(({ id }) => namesInPattern(id))) {
        const binding = this.analysis.bindingOf(id)!
        lists.set(binding.scope, (lists.get(binding.scope) ?? new Set()).add(binding))
      }
      this.turnIntoAssignments(declaration, refVariables)
    }
    for (const [scope, bindings] of this.pass.isRefused ? [] : lists) {
      const { body } = scope.node as { body: Node[] }
      const first = body.find(({ type }) => type !== 'ImportDeclaration')!
      const lines = ['var', 'export var'].flatMap((keyword) => {
        const declarators = [...bindings]
          .filter((binding) => isDeclaredAsExport(this.pass, binding) === (keyword !== 'var'))
          .map((binding) => this.hoistedDeclarator(binding, first))
        // The semicolon is needed: the statement that follows may now start with a bracket.
        return declarators.length > 0 ? [[`${keyword} ${declarators.join(', ')};`]] : []
      })
      insertBefore(this.pass, first, lines)
    }
  }

  private hoistedDeclarator(binding: Binding, site: Node): string {
    const use = this.bindings.get(binding)
    if (!use) return binding.name
    const isFunction = binding.declarations.some((id) => !declarationOf(this.analysis, id))
    const initial = isFunction || parameterBehind(binding) ? binding.name : ''
    return `${binding.name} = ${this.pass.imports.helper(REF_MAKERS[use.macro]!, site)}(${initial})`
  }

  private turnIntoAssignments(declaration: VariableDeclaration, refVariables: ReadonlySet<Binding>): void {
    const { pass, analysis } = this
    const parent = analysis.parentOf(declaration)!
    const statement = parent.type === 'ExportNamedDeclaration' ? parent : declaration
    if (statement === parent && analysis.parentOf(parent)!.type === 'TSModuleBlock')
      pass.report(declaration, say.cannotRewrite.exportedRefTwice())
    pass.editor.remove(
      between(statement.start!, skipSpaces(pass.file.text, declaration.start! + 'var'.length)),
    )
    const isLoopHead =
      parent.type.startsWith('For') && !contains((parent as { body: Node }).body, declaration)
    for (const declarator of declaration.declarations) {
      this.assign(declarator, refVariables)
      if (declarator.id.type === 'ObjectPattern' && !isLoopHead) pass.editor.wrap(declarator, '(', ')')
    }
    if (declaration.declarations[0].id.type !== 'Identifier') guardStatement(pass, statement)
  }

  private assign(declarator: VariableDeclarator, refVariables: ReadonlySet<Binding>): void {
    const { pass, analysis } = this
    const use = this.useOf.get(declarator)
    pass.editor.remove(between(withoutAnnotation(declarator.id).end!, declarator.id.end!))
    if (use && !holdsPlainValue(use)) {
      if (declarator.id.type === 'Identifier') return replaceMacro(pass, use)
      return pass.report(declarator, say.cannotRewrite.hoistedPattern())
    }
    // Inside `catch (e)`, `var e = 1` assigns to the parameter.
    const target = (id: Identifier) => analysis.scopeOf(id).lookUp(id.name)!
    for (const id of namesInPattern(declarator.id)) if (refVariables.has(target(id))) readThroughRef(pass, id)
    if (!use) return
    const call = use.call!
    if (call.arguments.length === 1 && call.arguments[0].type !== 'SpreadElement')
      return unwrapCall(pass, call)
    replaceMacro(pass, use)
    pass.editor.suffix(call.end!, '.value')
  }
}
