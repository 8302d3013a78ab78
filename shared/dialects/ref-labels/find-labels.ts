import type { Expression, ExpressionStatement, Identifier, LabeledStatement, Node } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import { namesInPattern } from '../script/nodes.js'

export interface RefLabel {
  statement: LabeledStatement & { body: ExpressionStatement }
  /** The `a = 1` and `b` of `ref: a = 1, b`. */
  items: Expression[]
  isTopLevel: boolean
}

/** The `ref:` labels of `<script setup>`. On a loop or a block, `ref:` is an ordinary label. */
export function refLabelsOf(file: ParsedFile): RefLabel[] {
  return file.analysis.nodesOfType('LabeledStatement').flatMap((statement) => {
    const { label, body } = statement
    if (label.name !== 'ref' || body.type !== 'ExpressionStatement' || !file.scriptAt(statement).isSetup)
      return []
    const items =
      body.expression.type === 'SequenceExpression' ? body.expression.expressions : [body.expression]
    const isTopLevel = file.analysis.parentOf(statement)?.type === 'Program'
    const counts = isTopLevel || items.some(({ type }) => type === 'AssignmentExpression')
    return counts ? [{ statement: statement as RefLabel['statement'], items, isTopLevel }] : []
  })
}

export const namesDeclaredBy = (item: Expression): Identifier[] =>
  namesInPattern(item.type === 'AssignmentExpression' ? item.left : item)

function holdsOnlyNames(target: Node | null): boolean {
  switch (target?.type) {
    case 'ObjectPattern':
      return target.properties.every((item) => holdsOnlyNames('value' in item ? item.value : item))
    case 'ArrayPattern':
      return target.elements.every(holdsOnlyNames)
    case 'AssignmentPattern':
      return holdsOnlyNames(target.left)
    case 'RestElement':
      return holdsOnlyNames(target.argument)
    default:
      return !target || (target.type === 'Identifier' && !target.extra?.parenthesized)
  }
}

/** Whether the item could follow `let`. */
export function isDeclarator(item: Expression): boolean {
  if (item.type !== 'AssignmentExpression') return item.type === 'Identifier'
  return item.operator === '=' && holdsOnlyNames(item.left)
}
