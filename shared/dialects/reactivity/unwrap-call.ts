import type { CallExpression, Node } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import { guardStatementStart } from '../script/statements.js'
import { skipTrivia } from '../text/layout.js'
import { between, textOf } from '../text/spans.js'
import { REF_MAKERS, type MacroUse } from './macros.js'

const NEEDS_NO_PARENTHESES = /^(Identifier|(Member|Call|This|Array)Expression)$/
const HOLDS_ANY_EXPRESSION =
  /^(VariableDeclarator|ReturnStatement|ObjectProperty|SpreadElement|JSXExpressionContainer|(Array|Parenthesized)Expression)$/

/** Whether `child` stands where any expression but a comma list may. */
function takesAnyExpression(parent: Node | undefined, child: Node): boolean {
  switch (parent?.type) {
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression':
      return parent.callee !== child
    case 'AssignmentExpression':
      return parent.right === child

    case 'ExportDefaultDeclaration':
      return (child as CallExpression).arguments[0].type === 'ObjectExpression'
    default:
      return HOLDS_ANY_EXPRESSION.test(parent?.type ?? '')
  }
}

/** The offset of the next token that is not a closing parenthesis. */
function skipClosingParentheses(text: string, offset: number): number {
  for (offset = skipTrivia(text, offset); text[offset] === ')';) offset = skipTrivia(text, offset + 1)
  return offset
}

/** Leaves the one argument of a call in its place, in parentheses where they matter or hold comments. */
export function unwrapCall(pass: Pass, call: CallExpression): void {
  const { text, analysis } = pass.file
  const [argument] = call.arguments
  const calleeEnd = (call.typeParameters ?? call.callee).end!
  const opening = skipClosingParentheses(text, calleeEnd)
  const head = between(call.start!, argument.start!)
  const tail = between(argument.end!, call.end!)
  const isPlain = /^\s*\(\s*$/.test(text.slice(calleeEnd, head.end!)) && /^[\s,]*\)$/.test(textOf(text, tail))
  const standsAlone =
    takesAnyExpression(analysis.parentOf(call), call) ||
    (NEEDS_NO_PARENTHESES.test(argument.type) && /[\w$[]/.test(text[argument.start!]))

  if (isPlain && standsAlone && !/\w/.test(text[call.end!] ?? '')) {
    pass.editor.remove(head)
    pass.editor.remove(tail)
    if (text[argument.start!] === '[') guardStatementStart(pass, call)
    return
  }
  const comments = text.slice(calleeEnd, opening).includes('/') && !call.callee.extra?.parenthesized
  pass.editor.remove(between(call.start!, comments ? calleeEnd : opening))
  const afterArgument = skipClosingParentheses(text, argument.end!)
  if (afterArgument < call.end! && text[afterArgument] === ',')
    pass.editor.remove(between(afterArgument, afterArgument + 1))
  guardStatementStart(pass, call)
}

/** Turns the call of a macro into an expression that gives its ref. */
export function replaceMacro(pass: Pass, { macro, callee, call }: MacroUse): void {
  const maker = REF_MAKERS[macro]
  if (maker) pass.editor.replace(callee, pass.imports.helper(maker, callee))
  else unwrapCall(pass, call!)
}
