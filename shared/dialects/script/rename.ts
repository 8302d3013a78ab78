import type { Identifier, JSXIdentifier } from '@babel/types'
import type { Edit } from '../edit.js'
import { between } from '../text/layout.js'
import type { Binding } from './scope.js'

/** Replaces one identifier, and spells out the shorthand that it was part of. */
export function renameIdentifier(
  { file, editor }: Edit,
  node: Identifier | JSXIdentifier,
  name: string,
): void {
  const parent = file.analysis.parentOf(node)
  let text = name
  if (file.analysis.isShorthand(node)) text = `${node.name}: ${name}`
  else if (parent?.type === 'ImportSpecifier' && parent.imported.start === node.start)
    text = `${node.name} as ${name}`
  else if (parent?.type === 'ExportSpecifier' && parent.exported.start === node.start)
    text = `${name} as ${node.name}`
  editor.replace(between(node.start!, node.start! + node.name.length), text)
}

export function renameBinding(edit: Edit, binding: Binding, name: string): void {
  for (const node of [...binding.declarations, ...binding.references.map(({ node }) => node)]) {
    renameIdentifier(edit, node, name)
  }
}

/** Whether the binding is declared by an `export` statement, whose importers rely on its name. */
export function isDeclaredAsExport({ file: { analysis } }: Pick<Edit, 'file'>, binding: Binding): boolean {
  return binding.declarations.some((id) => {
    let node = analysis.parentOf(id)
    while (node && !/Declaration$|Function|Statement$/.test(node.type)) node = analysis.parentOf(node)
    return (
      binding.kind !== 'parameter' && !!node && analysis.parentOf(node)?.type === 'ExportNamedDeclaration'
    )
  })
}
