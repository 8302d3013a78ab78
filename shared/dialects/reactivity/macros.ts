import type { CallExpression, Node, VariableDeclarator } from '@babel/types'
import { isMacroModule } from '../dropped-names.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Analysis } from '../script/analysis.js'
import type { Reference } from '../script/scope.js'
import { isJQueryCall } from './jquery.js'

/** The macros that make a ref, each with the function of Vue's that does it. */
export const REF_MAKERS: Record<string, string | undefined> = {
  $ref: 'ref',
  $computed: 'computed',
  $shallowRef: 'shallowRef',
  $customRef: 'customRef',
  $toRef: 'toRef',
}

const MACROS = new Map([
  ...['$', '$$', ...Object.keys(REF_MAKERS)].map((name) => [name, name] as const),
  ['$fromRefs', '$'],
  ['$raw', '$$'],
])

export const isMacroName = (name: string): boolean => MACROS.has(name)

export interface MacroUse {
  /** The macro's name in Vue 3.3, so `$` for `$fromRefs`, and `$$` for `$raw`. */
  macro: string
  /** The macro as it is named in the code. */
  callee: Node
  /** Absent if the macro is named and not called. */
  call?: CallExpression
  /** The declarator whose initialiser the call is. */
  declarator?: VariableDeclarator
  /** Whether it is a `$` or `$$` that was not imported, and so might be a library's global. */
  isBare: boolean
}

function macroNamedBy(analysis: Analysis, { node, binding }: Reference): [string | undefined, Node] {
  if (!binding) return [MACROS.get(node.name), node]
  const imported = analysis.importOf(binding)
  // Vue 3.2.0 exported the macros from `vue`.
  if (imported?.from === 'vue') return [MACROS.get(imported.name), node]
  if (!imported || !isMacroModule(imported.from)) return [undefined, node]
  const parent = analysis.parentOf(node)
  const isWholeModule = imported.name === '*' || imported.name === 'default'
  if (isWholeModule && parent?.type === 'MemberExpression' && parent.property.type === 'Identifier') {
    return [MACROS.get(parent.property.name), parent]
  }
  return [isWholeModule ? '$' : MACROS.get(imported.name), node]
}

function useOf(analysis: Analysis, reference: Reference): MacroUse | undefined {
  const [macro, callee] = reference.isType ? [] : macroNamedBy(analysis, reference)
  if (!macro || !callee) return undefined
  const parent = analysis.parentOf(analysis.wrapped(callee))
  const call = analysis.callOf(analysis.wrapped(callee))
  const holder = call && analysis.parentOf(analysis.wrapped(call))
  const declarator = holder?.type === 'VariableDeclarator' ? holder : undefined
  const isBare = !reference.binding && reference.node.name === macro && (macro === '$' || macro === '$$')
  const use = { macro, callee, call, declarator, isBare }

  const isProbe =
    parent?.type === 'TSTypeQuery' || (parent?.type === 'UnaryExpression' && parent.operator === 'typeof')
  if (isProbe && !reference.binding) return undefined
  return isBare && isJQueryCall(use) ? undefined : use
}

/** Every use of a macro, in the order of the text. */
export function findMacros({ analysis }: ParsedFile): MacroUse[] {
  return analysis.references.flatMap((reference) => useOf(analysis, reference) ?? [])
}

/** The calls of `$$`. */
export const escapesAmong = (uses: readonly MacroUse[]): CallExpression[] =>
  uses.flatMap(({ macro, call }) => (macro === '$$' && call) || [])
