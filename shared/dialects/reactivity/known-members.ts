// Works out which keys an object surely has, and which of them hold refs. Whatever it cannot see is unknown.
import type { CallExpression, Node, ObjectExpression } from '@babel/types'
import type { Returned, RewriteOptions, KnownMembers } from '../contract.js'
import type { ParsedFile } from '../parsed-file.js'
import { keyOf, listedName, unwrap } from '../script/nodes.js'
import { vueFunctionCalledBy } from '../script/vue-exports.js'
import { coveredBy } from '../text/spans.js'
import { fixedValueOf, resultsOf } from './function-values.js'
import { escapesAmong, REF_MAKERS, type MacroUse } from './macros.js'

type Member = NonNullable<ReturnType<KnownMembers['members']['get']>>

const MAKES_A_REF = /^(ref|shallowRef|computed|customRef|toRef)$/
/** Ends the search where composables call each other in a circle. */
const MAX_DEPTH = 12

const withKeys = (kind: KnownMembers['kind'], keys: Iterable<string>, member: Member): KnownMembers => ({
  kind,
  members: new Map(Array.from(keys, (key) => [key, member])),
})

const keysOf = (members: Node[]): string[] => members.flatMap((member) => keyOf(member) ?? [])

export class MemberFinder {
  private readonly escapes: Set<Node>
  private readonly isEscaped: (offset: number) => boolean

  constructor(
    private readonly file: ParsedFile,
    private readonly uses: readonly MacroUse[],
    private readonly returnedBy?: RewriteOptions['returnedBy'],
  ) {
    this.escapes = new Set(escapesAmong(uses))
    this.isEscaped = coveredBy([...this.escapes])
  }

  of(expression: Node, depth = 0, isAwaited = false): KnownMembers | undefined {
    const node = unwrap(expression)
    if (depth > MAX_DEPTH) return undefined
    if (node.type === 'AwaitExpression') return this.of(node.argument, depth + 1, true)
    if (node.type === 'ObjectExpression') return this.ofLiteral(node, depth)
    if (node.type === 'CallExpression') return this.ofCall(node, depth + 1, isAwaited)
    const value = fixedValueOf(this.file, node)
    const known = value && this.of(value, depth + 1)
    // Other code may change the members of a plain object that has a name.
    return known?.kind === 'reactive' ? known : undefined
  }

  /** What the function returns that the file exports under this name. */
  returnedByExport(name: string): Returned | undefined {
    for (const statement of this.file.scripts.flatMap(({ program }) => program.body)) {
      if (statement.type === 'ExportDefaultDeclaration' && name === 'default')
        return this.returned(statement.declaration, 0)
      if (statement.type !== 'ExportNamedDeclaration' || statement.source) continue
      const listed = statement.specifiers.find(({ exported }) => listedName(exported) === name)
      if (listed?.type === 'ExportSpecifier') return this.returned(listed.local, 0)
      const id = this.file.analysis.moduleScope.lookUp(name)?.declarations[0]
      if (id && statement.start! <= id.start! && id.end! <= statement.end!) return this.returned(id, 0)
    }
  }

  private returned(callee: Node, depth: number): Returned | undefined {
    const node = callee.type === 'Identifier' ? fixedValueOf(this.file, callee) : unwrap(callee)
    const isFunction =
      node?.type === 'FunctionDeclaration' ||
      node?.type === 'FunctionExpression' ||
      node?.type === 'ArrowFunctionExpression'
    if (!isFunction || node.generator) return undefined
    const results = resultsOf(node)
    const known = results.length === 1 && this.of(results[0], depth + 1)
    return known ? { ...known, isAsync: node.async } : undefined
  }

  private ofCall(call: CallExpression, depth: number, isAwaited: boolean): KnownMembers | undefined {
    const { analysis } = this.file
    const [first] = call.arguments
    if (this.escapes.has(call)) return this.of(first, depth)
    const inner = () => first && this.of(first, depth)
    switch (vueFunctionCalledBy(analysis, call)) {
      case 'defineProps':
        return withKeys('reactive', this.declaredProps(call), 'unknown')
      case 'withDefaults':
        return inner()
      case 'reactive':
      case 'shallowReactive':
        return withKeys('reactive', inner()?.members.keys() ?? [], 'unknown')
      case 'toRefs': {
        const source = inner()
        return source?.kind === 'reactive' ? withKeys('plain', source.members.keys(), 'ref') : undefined
      }
    }
    const { callee } = call
    if (callee.type !== 'Identifier') return undefined
    const binding = analysis.bindingOf(callee)
    const imported = analysis.importOf(binding)
    const returned =
      binding && !imported
        ? this.returned(callee, depth)
        : this.returnedBy?.(imported?.name ?? callee.name, imported?.from)
    return returned?.isAsync && !isAwaited ? undefined : returned
  }

  private ofLiteral({ properties }: ObjectExpression, depth: number): KnownMembers {
    const members: KnownMembers['members'] = new Map()
    for (const property of properties) {
      const key = keyOf(property)
      const spread = property.type === 'SpreadElement' ? this.of(property.argument, depth + 1) : undefined
      if (key !== undefined && key !== '__proto__') {
        const other = property.type === 'ObjectMethod' && property.kind === 'method' ? 'function' : 'unknown'
        members.set(key, property.type === 'ObjectProperty' ? this.memberFor(property.value) : other)
        continue
      }
      // A spread or a computed key may replace any member before it, though `...toRefs()` only with a ref.
      const addsOnlyRefs =
        property.type === 'SpreadElement' &&
        vueFunctionCalledBy(this.file.analysis, unwrap(property.argument)) === 'toRefs'
      for (const [earlier, member] of members)
        if (!addsOnlyRefs || member !== 'ref') members.set(earlier, 'unknown')
      for (const [name, member] of spread?.members ?? []) members.set(name, member)
    }
    return { kind: 'plain', members }
  }

  private memberFor(expression: Node): Member {
    let node = unwrap(expression)
    if (this.escapes.has(node)) node = unwrap((node as CallExpression).arguments[0])
    const id = this.file.analysis.bindingOf(node)?.declarations[0]
    const use = id && this.uses.find(({ declarator }) => declarator?.id === id)
    if (use) return REF_MAKERS[use.macro] && this.isEscaped(node.start!) ? 'ref' : 'unknown'
    const value = node.type === 'Identifier' ? fixedValueOf(this.file, node) : node
    if (value?.type.includes('Function')) return 'function'
    return value && MAKES_A_REF.test(vueFunctionCalledBy(this.file.analysis, value) ?? '') ? 'ref' : 'unknown'
  }

  /** Vue gives the props object every declared key, passed or not. */
  private declaredProps({ arguments: [runtime], typeParameters }: CallExpression): string[] {
    const { analysis } = this.file
    let type: Node | undefined = typeParameters?.params[0]
    if (type?.type === 'TSTypeReference' && type.typeName.type === 'Identifier') {
      const { name } = type.typeName
      const isNamed = ({ id }: { id: { name: string } }) => id.name === name
      type =
        analysis.nodesOfType('TSInterfaceDeclaration').find(isNamed)?.body ??
        analysis.nodesOfType('TSTypeAliasDeclaration').find(isNamed)?.typeAnnotation
    }
    if (runtime?.type === 'ArrayExpression')
      return runtime.elements.flatMap((item) => (item?.type === 'StringLiteral' ? item.value : []))
    if (runtime?.type === 'ObjectExpression') return keysOf(runtime.properties)
    if (type?.type === 'TSTypeLiteral') return keysOf(type.members)
    return type?.type === 'TSInterfaceBody' ? keysOf(type.body) : []
  }
}
