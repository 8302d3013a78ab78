import type { Identifier, JSXIdentifier, Node } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import { between, textOf } from '../text/spans.js'
import type { Binding } from './scope.js'

/** Drops the key of `name: value`, where the value is about to become just that name. */
export function shortenProperty({ file, editor }: Pass, value: Node, name: string): void {
  const property = file.analysis.parentOf(value)
  if (property?.type !== 'ObjectProperty' || property.value !== value || name === '__proto__') return
  const key = between(property.start!, value.start!)
  if (textOf(file.text, key).replace(/\s/g, '') === `${name}:`) editor.remove(key)
}

/** Replaces one identifier, and spells out the shorthand that it was part of. */
export function renameIdentifier(pass: Pass, node: Identifier | JSXIdentifier, name: string): void {
  const { file, editor } = pass
  shortenProperty(pass, node, name)
  const parent = file.analysis.parentOf(node)
  let text = name
  if (file.analysis.isShorthand(node)) text = `${node.name}: ${name}`
  else if (parent?.type === 'ImportSpecifier' && parent.imported.start === node.start)
    text = `${node.name} as ${name}`
  else if (parent?.type === 'ExportSpecifier' && parent.exported.start === node.start)
    text = `${name} as ${node.name}`
  editor.replace(between(node.start!, node.start! + node.name.length), text)
}

export function renameBinding(pass: Pass, binding: Binding, name: string): void {
  for (const node of [...binding.declarations, ...binding.references.map(({ node }) => node)]) {
    renameIdentifier(pass, node, name)
  }
}

/** Whether the binding is declared by an `export` statement, whose importers rely on its name. */
export function isDeclaredAsExport({ file: { analysis } }: Pick<Pass, 'file'>, binding: Binding): boolean {
  if (binding.kind === 'parameter') return false
  return binding.declarations.some((id) => {
    const node = analysis.closest(id, /Declaration$|Function|Statement$/)
    return node && analysis.parentOf(node)?.type === 'ExportNamedDeclaration'
  })
}
