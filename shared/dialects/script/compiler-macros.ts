import type { CallExpression, Node, Statement, VariableDeclarator } from '@babel/types'
import type { Edit } from '../edit.js'
import type { Analysis } from './analysis.js'
import { calleeName, unwrap } from './nodes.js'
import type { Script } from './parse.js'
import type { Binding } from './scope.js'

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

export interface MacroCall {
  call: CallExpression
  statement: Statement
  /** Absent when the call is a statement of its own. */
  declarator?: VariableDeclarator
}

/** The calls of the named macros, where Vue looks for them: as top-level statements and initialisers. */
export function macroCalls({ program }: Script, names: readonly string[]): MacroCall[] {
  return program.body.flatMap((statement) => {
    const found = (node: Node | null | undefined, declarator?: VariableDeclarator): MacroCall[] =>
      names.includes(calleeName(node) ?? '')
        ? [{ call: unwrap(node!) as CallExpression, statement, declarator }]
        : []
    const inner = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement
    if (inner?.type === 'ExpressionStatement') return found(inner.expression)
    return inner?.type === 'VariableDeclaration'
      ? inner.declarations.flatMap((item) => found(item.init, item))
      : []
  })
}

export function importsFromVue(analysis: Analysis, names: readonly string[]): Binding[] {
  return [...analysis.moduleScope.bindings.values()].filter((binding) => {
    const imported = analysis.importOf(binding)
    return imported?.from === 'vue' && names.includes(imported.name)
  })
}

/** Early releases had the macros imported. Today Vue warns about that. */
export function dropCompilerMacroImports({ file: { analysis }, imports }: Edit): void {
  for (const binding of importsFromVue(analysis, [...COMPILER_MACROS, ...EMIT_MACROS])) {
    const { name, specifier } = analysis.importOf(binding)!
    if (binding.name === name) imports.drop(specifier)
  }
}
