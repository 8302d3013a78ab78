import type { Node, TSAsExpression } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import { annotatedType, isWrapper, withoutAnnotation } from '../script/nodes.js'
import { between, textOf } from '../text/spans.js'
import { REF_MAKERS, type MacroUse } from './macros.js'

/** Makes the types on a macro's declaration, which described the value, describe its ref. */
export function retypeAsRef(pass: Pass, { macro, call, declarator }: MacroUse): void {
  const { editor, imports, file } = pass
  const wrapInRef = (type: Node) => editor.wrap(type, `${imports.type('Ref', type)}<`, '>')
  const typeArguments = call!.typeParameters

  const { id } = declarator!
  const type = annotatedType(id)
  const takesType = REF_MAKERS[macro] && macro !== '$toRef' && !typeArguments && declarator!.init === call
  if (type && takesType && call!.arguments.length > 0) {
    editor.remove(between(withoutAnnotation(id).end!, id.end!))
    editor.insert(call!.callee.end!, ['<', type, '>'])
  } else if (type) wrapInRef(type)

  for (let node: Node = declarator!.init!; isWrapper(node); node = node.expression) {
    const isMadeHere = node.expression === call && REF_MAKERS[macro]
    if (/^TS(As|Satisfies|TypeAssertion)/.test(node.type)) wrapInRef((node as TSAsExpression).typeAnnotation)
    else if (node.type === 'TSNonNullExpression' && isMadeHere && typeArguments) {
      const type = textOf(file.text, typeArguments.params[0])
      const present = /\b(null|undefined)\b/.test(type) ? `NonNullable<${type}>` : type
      editor.replace(between(node.end! - 1, node.end!), ` as ${imports.type('Ref', node)}<${present}>`)
    }
  }
}
