// A `$` that nothing declares is either the macro or a page's global jQuery.
import type { Node } from '@babel/types'
import type { Analysis } from '../script/analysis.js'
import { calleeName, namesInPattern, unwrap } from '../script/nodes.js'
import type { MacroUse } from './macros.js'

/** Calls that give a ref, or an object of refs: Vue's own, its macros, and composables by their naming rule. */
const GIVES_REFS =
  /^(ref|shallowRef|customRef|computed|toRefs?|storeToRefs|(shallowR|r)eactive|inject|define(Model|Props)|withDefaults|\$\$|\$raw|use[A-Z].*)$/

function isText(node: Node): boolean {
  if (node.type === 'BinaryExpression' && node.operator === '+') return true
  return node.type === 'StringLiteral' || node.type === 'TemplateLiteral'
}

/** Whether a bare `$` or `$$` cannot be the macro. */
export function isJQueryCall({ macro, call, declarator }: MacroUse): boolean {
  if (!call) return true
  const [argument] = call.arguments
  if (macro === '$$') return !!argument && /^(String|Template)Literal$/.test(unwrap(argument).type)
  return !declarator || call.arguments.length !== 1 || isText(unwrap(argument))
}

/** Whether a bare `$` wraps what jQuery often does, and what is never a ref. */
export function wrapsPageObject(analysis: Analysis, { call, declarator }: MacroUse): boolean {
  let node = unwrap(call!.arguments[0])
  if (declarator!.id.type === 'ObjectPattern') return false
  if (node.type === 'ThisExpression' || node.type.endsWith('FunctionExpression')) return true
  while (node.type === 'MemberExpression' || node.type === 'CallExpression') {
    node = node.type === 'CallExpression' ? node.callee : node.object
    if (node.type === 'Identifier' && node.name === 'window') return false
  }
  return node.type === 'Identifier' && /^(document|window)$/.test(node.name) && !analysis.bindingOf(node)
}

function givesRefs(analysis: Analysis, expression: Node, seen = new Set<Node>()): boolean {
  const node = unwrap(expression)
  if (seen.has(node)) return false
  seen.add(node)
  switch (node.type) {
    case 'AwaitExpression':
      return givesRefs(analysis, node.argument, seen)
    case 'ArrayExpression':
      return node.elements.some((element) => element && givesRefs(analysis, element, seen))
    case 'CallExpression': {
      const imported = analysis.importOf(analysis.bindingOf(node.callee))
      return imported?.from === 'vue'
        ? GIVES_REFS.test(imported.name)
        : GIVES_REFS.test(calleeName(node) ?? '')
    }
    case 'Identifier': {
      const [id] = analysis.bindingOf(node)?.declarations ?? []
      const declarator = id && analysis.parentOf(id)
      return (
        declarator?.type === 'VariableDeclarator' &&
        !!declarator.init &&
        givesRefs(analysis, declarator.init, seen)
      )
    }
    default:
      return false
  }
}

/** Whether the code around a bare `$(…)` shows that it is the macro. */
export function isPlainlyMacro(
  analysis: Analysis,
  use: MacroUse,
  isEscaped: (offset: number) => boolean,
): boolean {
  const { id } = use.declarator!
  const [argument] = use.call!.arguments
  if (unwrap(argument).type === 'ThisExpression') return false
  if (givesRefs(analysis, argument)) return true
  const names = namesInPattern(id)
  // All that is worth destructuring from a jQuery object is its length and its items.
  if (
    id.type === 'ObjectPattern' &&
    id.properties.some(
      (item) => !('key' in item) || (item.key.type === 'Identifier' && item.key.name !== 'length'),
    )
  )
    return true
  return names
    .flatMap((name) => analysis.bindingOf(name)!.references)
    .some(({ node }) => isEscaped(node.start!) || analysis.parentOf(node)?.type === 'UpdateExpression')
}
