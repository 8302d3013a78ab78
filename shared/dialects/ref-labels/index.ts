import type { Identifier, Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem } from '../contract.js'
import type { Edit } from '../edit.js'
import type { ParsedFile } from '../parsed-file.js'
import { escapesAmong, findMacros } from '../reactivity/macros.js'
import { readThroughRef } from '../reactivity/uses.js'
import { insertAfter } from '../script/new-lines.js'
import { renameIdentifier } from '../script/rename.js'
import type { Reference } from '../script/scope.js'
import { contains, coveredBy } from '../text/spans.js'
import { capitalize } from '../text/spelling.js'
import { declareLabel } from './declare.js'
import { isDeclarator, namesDeclaredBy, refLabelsOf, type RefLabel } from './labels.js'

interface Variable {
  id: Identifier
  label: RefLabel
  /** The pattern that it is part of. */
  pattern?: Node
}

/** A label on an assignment to a declared variable is pointless, but runs. */
export function find(file: ParsedFile): Problem | undefined {
  const label = refLabelsOf(file).find(({ items }) =>
    items.flatMap(namesDeclaredBy).some((id) => !file.analysis.bindingOf(id)),
  )
  return label && problemAt(label.statement, say.droppedSyntax.refLabel())
}

function checkedVariables(edit: Edit, labels: readonly RefLabel[]): Map<string, Variable> {
  const variables = new Map<string, Variable>()
  for (const label of labels) {
    if (!label.isTopLevel) {
      edit.report(label.statement, say.cannotRewrite.nestedLabel())
      continue
    }
    for (const item of label.items) {
      if (!isDeclarator(item)) edit.report(item, say.cannotRewrite.labelledExpression())
      const pattern =
        item.type === 'AssignmentExpression' && item.left.type !== 'Identifier' ? item.left : undefined
      for (const id of isDeclarator(item) ? namesDeclaredBy(item) : []) {
        if (variables.has(id.name) || edit.file.analysis.bindingOf(id))
          edit.report(id, say.cannotRewrite.labelledTwice(id.name))
        variables.set(id.name, { id, label, pattern })
      }
    }
  }
  return variables
}

/** `$count` is the ref itself. */
function rewriteRawUses(edit: Edit, { id, label }: Variable, references: readonly Reference[]): void {
  let alias: string | undefined
  for (const { node, scope } of references) {
    if (edit.file.analysis.isWritten(node)) edit.report(node, say.cannotRewrite.replacedRef(id.name))
    const isShadowed = scope.lookUp(id.name)
    renameIdentifier(edit, node, isShadowed ? (alias ??= edit.freshName(`${id.name}Ref`)) : id.name)
  }
  if (alias) insertAfter(edit, label.statement, [[`const ${alias} = ${id.name}${edit.file.style.semicolon}`]])
}

export function rewrite(edit: Edit): void {
  const { file } = edit
  const labels = refLabelsOf(file)
  const variables = checkedVariables(edit, labels)
  if (labels.length === 0 || edit.isRefused) return
  const usesOf = (name: string) =>
    file.analysis.globalReferences(name).filter(({ node }) => file.scriptAt(node).isSetup)
  const isEscaped = coveredBy(escapesAmong(findMacros(file)))
  const initialNames = new Map<string, string>()

  for (const [name, variable] of variables) {
    const { id, pattern } = variable
    if (pattern) initialNames.set(name, edit.freshName(`initial${capitalize(name)}`))
    for (const { node, scope } of usesOf(name)) {
      if (node === id || isEscaped(node.start!) || file.analysis.parentOf(node)?.type === 'ExportSpecifier')
        continue
      // A default value in the same pattern is worked out before the refs are made.
      if (pattern && contains(pattern, node) && !scope.nearest('closure')) {
        renameIdentifier(edit, node, `${edit.imports.helper('unref', node)}(${initialNames.get(name)})`)
      } else readThroughRef(edit, node)
    }
    if (!variables.has(`$${name}`)) rewriteRawUses(edit, variable, usesOf(`$${name}`))
  }
  for (const label of labels) declareLabel(edit, label, initialNames)
  edit.imports.dropCompilerMacros()
}
