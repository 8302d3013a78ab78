import type { AssignmentExpression, Expression } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import { calleeName, unwrap } from '../script/nodes.js'
import { renameIdentifier } from '../script/rename.js'
import { ownSpan } from '../script/statements.js'
import { commentsIn, indentationAt, skipSpaces, skipTrivia } from '../text/layout.js'
import { between, gapsAround, spansOf } from '../text/spans.js'
import { namesDeclaredBy, type RefLabel } from './find-labels.js'

const MAKES_A_REF = /^(computed|ref|shallowRef|customRef|toRef)$/

function isRefAlready({ file: { analysis } }: Pass, value: Expression): boolean {
  const call = unwrap(value)
  if (call.type !== 'CallExpression') return false
  const imported = analysis.importOf(analysis.bindingOf(call.callee))
  return imported
    ? imported.from === 'vue' && MAKES_A_REF.test(imported.name)
    : calleeName(call) === 'defineModel'
}

/** `ref()` hands back a ref that it is given, so it is safe around a value that may be a ref. */
function declareName(pass: Pass, item: AssignmentExpression): void {
  if (isRefAlready(pass, item.right)) return
  const { text } = pass.file
  const valueStart = skipTrivia(text, skipTrivia(text, item.left.end!) + '='.length)
  pass.editor.wrap(between(valueStart, item.end!), `${pass.imports.helper('ref', item)}(`, ')')
}

/** The pattern is destructured as usual, and each value then becomes a ref, as the early releases did. */
function declarePattern(
  pass: Pass,
  item: AssignmentExpression,
  separator: string,
  initialNames: Map<string, string>,
): void {
  for (const id of namesDeclaredBy(item)) {
    const initial = initialNames.get(id.name)!
    renameIdentifier(pass, id, initial)
    pass.editor.suffix(item.end!, `${separator}${id.name} = ${pass.imports.helper('ref', item)}(${initial})`)
  }
}

/** `ref: ({ a } = b)` needed its parentheses, and a declaration allows none. */
function removeParentheses({ file: { text }, editor }: Pass, { statement, items }: RefLabel): void {
  for (const gap of gapsAround(ownSpan(text, statement.body), items)) {
    for (const code of gapsAround(gap, commentsIn(text, gap)))
      for (const parenthesis of spansOf(/[()]/g, text, code)) editor.remove(parenthesis)
  }
}

/** Turns a label into a `const`. `initialNames` has a spare name for each variable of a pattern. */
export function declareLabel(pass: Pass, label: RefLabel, initialNames: Map<string, string>): void {
  const { text, style } = pass.file
  const { statement, items } = label
  const colon = skipTrivia(text, statement.label.end!)
  pass.editor.replace(
    between(statement.start!, skipSpaces(text, colon + 1)),
    /\r|\n/.test(text[colon + 1]) ? 'const' : 'const ',
  )
  removeParentheses(pass, label)

  const newStatement = `${style.semicolon}\n${indentationAt(text, statement.start!)}const `
  for (const item of items) {
    if (item.type !== 'AssignmentExpression')
      pass.editor.suffix(item.end!, ` = ${pass.imports.helper('ref', item)}()`)
    else if (item.left.type === 'Identifier') declareName(pass, item)
    else declarePattern(pass, item, newStatement, initialNames)
  }
}
