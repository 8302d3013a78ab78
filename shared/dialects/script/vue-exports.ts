import type { Node } from '@babel/types'
import { isVueModule } from '../dropped-names.js'
import { inTextOrder } from '../text/spans.js'
import type { Analysis } from './analysis.js'
import { calleeName, keyOf, listedName, unwrap } from './nodes.js'

/** A place where one of Vue's exports is asked for by name. */
export interface ExportUse {
  name: string
  /** The name as it is written. */
  node: Node
  /** The specifier, member or property that holds the name. */
  holder: Node
}

/** Whether the expression is Vue's module as a whole: imported, or required. */
function isWholeVue(analysis: Analysis, expression: Node, mayBeVariable = true): boolean {
  const node = unwrap(expression)
  if (node.type === 'AwaitExpression') return isWholeVue(analysis, node.argument, false)
  if (node.type === 'CallExpression') {
    const [from] = node.arguments
    const loads = node.callee.type === 'Import' || calleeName(node) === 'require'
    return loads && from?.type === 'StringLiteral' && isVueModule(from.value)
  }
  const binding = mayBeVariable ? analysis.bindingOf(node) : undefined
  const imported = analysis.importOf(binding)
  if (imported) return isVueModule(imported.from) && imported.name === '*'
  const init = analysis.initialiserOf(binding)
  return !!init && isWholeVue(analysis, init, false)
}

/** Imports, re-exports, `Vue.name` and `const { name } = Vue`, in the order of the text. */
export function usesOfVueExports(analysis: Analysis): ExportUse[] {
  const uses: ExportUse[] = []
  for (const { source, specifiers } of analysis.nodesOfType('ImportDeclaration', 'ExportNamedDeclaration')) {
    if (!source || !isVueModule(source.value)) continue
    for (const holder of specifiers) {
      const node = 'imported' in holder ? holder.imported : holder.type === 'ExportSpecifier' && holder.local
      if (node) uses.push({ name: listedName(node), node, holder })
    }
  }
  for (const holder of analysis.nodesOfType('MemberExpression', 'OptionalMemberExpression')) {
    const { object, property: node, computed } = holder
    const isNamed = computed ? node.type === 'StringLiteral' : node.type === 'Identifier'
    if (isNamed && isWholeVue(analysis, object)) uses.push({ name: listedName(node as never), node, holder })
  }
  for (const holder of analysis.nodesOfType('TSQualifiedName')) {
    if (isWholeVue(analysis, holder.left)) uses.push({ name: holder.right.name, node: holder.right, holder })
  }
  for (const { id, init } of analysis.nodesOfType('VariableDeclarator')) {
    if (id.type !== 'ObjectPattern' || !init || !isWholeVue(analysis, init)) continue
    for (const holder of id.properties) {
      const name = keyOf(holder)
      if (name && 'key' in holder) uses.push({ name, node: holder.key, holder })
    }
  }
  return uses.sort((a, b) => inTextOrder(a.node, b.node))
}

/** The name that Vue has for what a call calls. A global is taken to be auto-imported. */
export function vueFunctionCalledBy(analysis: Analysis, call: Node): string | undefined {
  if (call.type !== 'CallExpression' || call.callee.type !== 'Identifier') return undefined
  const binding = analysis.bindingOf(call.callee)
  const imported = analysis.importOf(binding)
  if (!binding) return call.callee.name
  return imported && isVueModule(imported.from) ? imported.name : undefined
}
