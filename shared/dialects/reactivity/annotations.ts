import type { Node, VariableDeclarator } from '@babel/types'
import type { Edit } from '../edit.js'
import { isWrapper } from '../script/nodes.js'
import { between, textOf } from '../text/layout.js'
import { REF_MAKERS, type MacroUse } from './macros.js'

function annotationOf({ id }: VariableDeclarator) {
  return 'typeAnnotation' in id && id.typeAnnotation?.type === 'TSTypeAnnotation'
    ? id.typeAnnotation
    : undefined
}

/** The types on a declaration described the value. From now on they have to describe its ref. */
export function retypeAsRef(edit: Edit, { macro, call, declarator }: MacroUse): void {
  const { editor, imports, file } = edit
  const wrapInRef = (type: Node) => editor.wrap(type, `${imports.type('Ref', type)}<`, '>')
  const typeArguments = call!.typeParameters

  const annotation = annotationOf(declarator!)
  const takesType = REF_MAKERS[macro] && macro !== '$toRef' && !typeArguments && declarator!.init === call
  if (annotation && takesType && call!.arguments.length > 0) {
    editor.remove(annotation)
    editor.insert(call!.callee.end!, ['<', annotation.typeAnnotation, '>'])
  } else if (annotation) wrapInRef(annotation.typeAnnotation)

  for (let node: Node = declarator!.init!; isWrapper(node); node = node.expression) {
    if (
      node.type === 'TSAsExpression' ||
      node.type === 'TSSatisfiesExpression' ||
      node.type === 'TSTypeAssertion'
    ) {
      wrapInRef(node.typeAnnotation)
    } else if (
      node.type === 'TSNonNullExpression' &&
      node.expression === call &&
      typeArguments &&
      REF_MAKERS[macro]
    ) {
      const type = textOf(file.text, typeArguments.params[0])
      const present = /\b(null|undefined)\b/.test(type) ? `NonNullable<${type}>` : type
      editor.replace(between(node.end! - 1, node.end!), ` as ${imports.type('Ref', node)}<${present}>`)
    }
  }
}
