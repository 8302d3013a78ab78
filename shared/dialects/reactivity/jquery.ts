// A `$` that nothing declares is either the macro or a page's global jQuery.
import type { CallExpression, Node, VariableDeclarator } from '@babel/types'
import type { Analysis } from '../script/analysis.js'
import { unwrap } from '../script/nodes.js'

interface Call {
  macro: string
  call?: CallExpression
  declarator?: VariableDeclarator
}

function isText(node: Node): boolean {
  if (node.type === 'BinaryExpression' && node.operator === '+') return true
  return node.type === 'StringLiteral' || node.type === 'TemplateLiteral'
}

/** Whether a bare `$` or `$$` cannot be the macro. */
export function isJQueryCall({ macro, call, declarator }: Call): boolean {
  if (!call) return true
  const [argument] = call.arguments
  if (macro === '$$') return !!argument && /^(String|Template)Literal$/.test(unwrap(argument).type)
  return !declarator || call.arguments.length !== 1 || isText(unwrap(argument))
}

/** Methods that a jQuery object has, and the value of a ref hardly ever. */
const JQUERY_METHOD =
  /^((add|remove|toggle|has)Class|(fade|slide)(In|Out|Up|Down|Toggle)|(ap|pre)pendTo|(outer|inner)(Width|Height)|(removeA|a)ttr|css|val|siblings|parents)$/

function callsJQueryMethod(analysis: Analysis, node: Node): boolean {
  return (
    !!analysis.callOf(analysis.parentOf(node)!) && JQUERY_METHOD.test(analysis.memberReadFrom(node) ?? '')
  )
}

/** Whether the argument is what jQuery often wraps, and what is never a ref. */
function isPageObject(analysis: Analysis, argument: Node): boolean {
  let node = unwrap(argument)
  if (node.type === 'ThisExpression' || node.type.endsWith('FunctionExpression')) return true
  while (node.type === 'MemberExpression' || node.type === 'CallExpression') {
    if (node.type === 'MemberExpression' && /^\$(el|refs)$/.test(analysis.memberReadFrom(node.object) ?? ''))
      return true
    node = node.type === 'CallExpression' ? node.callee : node.object
    if (node.type === 'Identifier' && node.name === 'window') return false
  }
  return node.type === 'Identifier' && /^(document|window)$/.test(node.name) && !analysis.bindingOf(node)
}

/** Whether a bare `$` that initialises a variable is jQuery, to judge by its argument or the variable's uses. */
export function looksLikeJQuery(analysis: Analysis, { call, declarator }: Call): boolean {
  if (declarator!.id.type === 'ObjectPattern') return false
  const uses = analysis.bindingOf(declarator!.id)?.references ?? []
  return (
    isPageObject(analysis, call!.arguments[0]) || uses.some(({ node }) => callsJQueryMethod(analysis, node))
  )
}
