import type { Node } from '@babel/types'
import { memoized } from '../memoized.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { forEachChild, unwrap } from '../script/nodes.js'
import { isDeclaredAsExport } from '../script/rename.js'
import type { Binding } from '../script/scope.js'
import { coveredBy, textOf } from '../text/spans.js'
import { escapesAmong, type MacroUse } from './macros.js'

/** Every expression that a function returns. A bare `return` is listed as itself. */
export function resultsOf({ body }: { body: Node }): Node[] {
  if (body.type !== 'BlockStatement') return [body]
  const results: Node[] = []
  const pending: Node[] = [body]
  for (const node of pending) {
    if (node.type === 'ReturnStatement') results.push(node.argument ?? node)
    else if (!/Function|Method$/.test(node.type)) forEachChild(node, (child) => pending.push(child))
  }
  return results
}

/** What a variable that is never assigned was declared as: its function, or its initialiser. */
export function fixedValueOf({ analysis }: ParsedFile, node: Node): Node | undefined {
  const binding = analysis.bindingOf(node)
  if (binding?.declarations.length !== 1 || analysis.isAssigned(binding)) return undefined
  const [id] = binding.declarations
  const parent = analysis.parentOf(id)
  if (parent?.type === 'FunctionDeclaration' && parent.id === id) return parent
  const init = binding.kind === 'var' ? undefined : analysis.initialiserOf(binding)
  return init && unwrap(init)
}

function ignoresThis(file: ParsedFile, expression: Node, mayBeVariable = true): boolean {
  const node = unwrap(expression)
  switch (node.type) {
    case 'ArrowFunctionExpression':
    case 'NullLiteral':
      return true
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return !/\b(this|eval)\b/.test(textOf(file.text, node))
    case 'ConditionalExpression':
      return [node.consequent, node.alternate].every((branch) => ignoresThis(file, branch, mayBeVariable))
    case 'Identifier': {
      const value = mayBeVariable && fixedValueOf(file, node)
      return value ? ignoresThis(file, value, false) : node.name === 'undefined'
    }
    default:
      return false
  }
}

/** Makes a test of whether all that a ref variable can hold is in sight, and none of it reads `this`. */
export function neverReadsThis(pass: Pass, uses: readonly MacroUse[]): (binding: Binding) => boolean {
  const { file } = pass
  const { analysis } = file
  const isEscaped = coveredBy(escapesAmong(uses))

  function valuesOf(binding: Binding): (Node | undefined)[] {
    const use = uses.find(({ declarator }) => declarator?.id === binding.declarations[0])
    if (!use || binding.declarations.length > 1) return [undefined]
    const [first] = use.call!.arguments
    if (use.macro === '$computed')
      return first?.type === 'ArrowFunctionExpression' && !first.async ? resultsOf(first) : [undefined]
    const isShared =
      isDeclaredAsExport({ file }, binding) ||
      (binding.scope.node?.type === 'Program' && pass.mayBeUsed(binding.name))
    if (isShared || !/^\$(ref|shallowRef)$/.test(use.macro)) return [undefined]
    const assigned = binding.references.flatMap(({ node }) => {
      const parent = analysis.parentOf(analysis.wrapped(node))
      if (isEscaped(node.start!) || parent?.type === 'ExportSpecifier') return [undefined]
      if (!analysis.isWritten(node)) return []
      return [parent?.type === 'AssignmentExpression' ? parent.right : undefined]
    })
    return first ? [first, ...assigned] : assigned
  }

  return memoized((binding) => valuesOf(binding).every((value) => value && ignoresThis(file, value)))
}
