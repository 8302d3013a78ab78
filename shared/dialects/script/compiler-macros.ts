import type { CallExpression, Node, Statement, VariableDeclarator } from '@babel/types'
import { inTextOrder } from '../text/spans.js'
import { calleeName, unwrap } from './nodes.js'
import type { Script } from './parse.js'

/** Vue's own macros of `<script setup>`. */
export const COMPILER_MACROS = [
  'defineProps',
  'defineEmits',
  'defineExpose',
  'defineModel',
  'defineOptions',
  'defineSlots',
  'withDefaults',
]

/** `defineEmit` may still be there, if its dialect has not been rewritten. */
export const EMIT_MACROS = ['defineEmits', 'defineEmit']

export const PROPS_MACROS = ['defineProps', 'withDefaults']

export interface MacroCall {
  call: CallExpression
  statement: Statement
  /** Absent when the call is a statement of its own. */
  declarator?: VariableDeclarator
}

const callsByScript = new WeakMap<Script, Map<string, MacroCall[]>>()

function topLevelCalls({ program }: Script): Map<string, MacroCall[]> {
  const calls = new Map<string, MacroCall[]>()
  for (const statement of program.body) {
    const add = (node: Node | null | undefined, declarator?: VariableDeclarator) => {
      const name = calleeName(node)
      if (!name) return
      if (!calls.has(name)) calls.set(name, [])
      calls.get(name)!.push({ call: unwrap(node!) as CallExpression, statement, declarator })
    }
    const inner = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
    if (inner?.type === 'ExpressionStatement') add(inner.expression)
    if (inner?.type === 'VariableDeclaration') for (const item of inner.declarations) add(item.init, item)
  }
  return calls
}

/** The calls of the named macros, where Vue looks for them: as top-level statements and initialisers. */
export function macroCalls(script: Script, names: readonly string[]): MacroCall[] {
  if (!callsByScript.has(script)) callsByScript.set(script, topLevelCalls(script))
  const calls = callsByScript.get(script)!
  return [...new Set(names)]
    .flatMap((name) => calls.get(name) ?? [])
    .sort((a, b) => inTextOrder(a.call, b.call))
}

/** Whether Vue may move or remove a statement of `<script setup>`: an import, a type, a constant or a macro. */
export function mayBeLiftedOut(statement: Node): boolean {
  const isMacro = (node?: Node | null) =>
    [...COMPILER_MACROS, ...EMIT_MACROS].includes(calleeName(node) ?? '')
  const mayBeConstant = (node?: Node | null) =>
    !node || /Literal$|^(Unary|Binary|Logical|Conditional|Sequence)Expression$/.test(unwrap(node).type)
  if (statement.type === 'ExpressionStatement') return isMacro(statement.expression)
  if (statement.type !== 'VariableDeclaration') return /^(Import|Export|TS)/.test(statement.type)
  return statement.declarations.every(({ id, init }) =>
    id.type === 'Identifier'
      ? (statement.kind === 'const' || statement.declare) && mayBeConstant(init)
      : isMacro(init),
  )
}
