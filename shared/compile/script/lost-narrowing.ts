// `v-if="user"` narrows `user` for what it holds. In compiled code TypeScript forgets that inside each function, as
// for a slot, a list or a handler, and never learns it of `_unref(user)`. So such a use is cast to what it may be.
import type { Function as FunctionNode, Node } from '@babel/types'
import type { VueCompiler } from '../../project/vue-compiler.js'

export type Wrap = (span: Pick<Node, 'start' | 'end'>, before: string, after: string) => void

export const NARROWING_TYPES = [
  // Which member of a union a condition chose is not known here.
  'type __IfUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? never : any) : never',
  'type __Narrowed<T> = unknown extends T ? any : NonNullable<T> | __IfUnion<NonNullable<T>>',
  'type __At<T, K> = K extends keyof T ? T[K] : any',
  "type __Unref<T> = T extends import('vue').Ref<infer V> ? V : T",
]

/** A variable or `_unref(variable)`, and then the keys that are read from it. A computed one is in brackets. */
type Path = string[]

interface Condition {
  /** Where it holds. */
  start: number
  end: number
  /** The paths in the condition. One that is given to a type guard or compared may have become any type. */
  tested: { path: Path; isRetyped: boolean }[]
}

export const isFunction = (node: Node): node is FunctionNode =>
  /Function(Expression|Declaration)$|^ObjectMethod$/.test(node.type)

/** Is told of each node of a render function, in order. */
export class LostNarrowing {
  private readonly conditions: Condition[] = []
  private readonly functions: Node[] = []

  constructor(
    private readonly code: string,
    private readonly compiler: VueCompiler,
    private readonly wrap: Wrap,
  ) {}

  enter(node: Node, parent: Node): void {
    if (isFunction(node)) this.functions.push(node)
    if (node.type === 'ConditionalExpression') this.addCondition(node.test, node)
    if (node.type === 'LogicalExpression') this.addCondition(node.left, node)
    // The branch may return, and then the rest of the block is narrowed.
    if (node.type === 'IfStatement') this.addCondition(node.test, parent)
    const isOverwritten =
      parent.type === 'AssignmentExpression' && parent.operator === '=' && parent.left === node
    if (node.type !== 'Identifier' && node.type !== 'TSNonNullExpression' && !isOverwritten)
      this.cast(node, parent)
  }

  private addCondition(test: Node, scope: Node): void {
    const tested: Condition['tested'] = []
    this.compiler.walk(test, {
      enter: (node: Node, parent: Node | null) => {
        const path = this.pathOf(node)
        if (path) tested.push({ path, isRetyped: Boolean(parent && retypes(parent, node)) })
      },
    })
    this.conditions.push({ start: test.end!, end: scope.end!, tested })
  }

  private cast(node: Node, parent: Node): void {
    const path = this.pathOf(node)
    if (!path) return
    const holds = ({ start, end }: Pick<Node, 'start' | 'end'>): boolean =>
      start! <= node.start! && node.end! <= end!
    const functionStart = this.functions.findLast(holds)?.start ?? 0
    const isUnref = path[0].startsWith('_unref(')
    const lost = this.conditions
      .filter((each) => holds(each) && (isUnref || each.start <= functionStart))
      .flatMap(({ tested }) => tested)
      .filter((each) => path.every((key, index) => each.path[index] === key))
    if (lost.length === 0) return
    // Parentheses within an optional chain would change where it stops.
    const continuesChain = parent.type.startsWith('Optional')
    if (continuesChain && node.type.startsWith('Optional')) return this.wrap(node, '', '!')
    const isUnknown = lost.some(({ path: { length }, isRetyped }) =>
      length === path.length ? isRetyped : continuesChain && (length > path.length + 1 || isRetyped),
    )
    this.wrap(node, '(', isUnknown ? ' as any)' : ` as any as ${narrowedType(path)})`)
  }

  private pathOf(node: Node): Path | undefined {
    const textOf = ({ start, end }: Node): string => this.code.slice(start!, end!)
    if (node.type === 'Identifier') return [node.name]
    if (node.type === 'TSNonNullExpression') return this.pathOf(node.expression)
    if (node.type === 'CallExpression')
      return /^_unref\([^.()]+\)$/.test(textOf(node)) ? [textOf(node)] : undefined
    if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return undefined
    const path = this.pathOf(node.object)
    return path && [...path, node.computed ? `[${textOf(node.property)}]` : textOf(node.property)]
  }
}

function retypes(parent: Node, node: Node): boolean {
  if (parent.type === 'UnaryExpression') return parent.operator === 'typeof'
  if (parent.type === 'CallExpression' || parent.type === 'OptionalCallExpression')
    return parent.callee !== node
  if (parent.type !== 'BinaryExpression' || !/^[!=]=|^in/.test(parent.operator)) return false
  const isNothing = (side: Node): boolean =>
    side.type === 'NullLiteral' || (side.type === 'Identifier' && side.name === 'undefined')
  return !isNothing(parent.left) && !isNothing(parent.right)
}

function narrowedType([root, ...keys]: Path): string {
  if (keys.some((key) => key.startsWith('['))) return 'any'
  const variable = /^_unref\((.+)\)$/.exec(root)?.[1]
  const first = variable ? `__Narrowed<__Unref<typeof ${variable}>>` : `typeof ${root}`
  return keys.reduce((type, key) => `__Narrowed<__At<NonNullable<${type}>, '${key}'>>`, first)
}
