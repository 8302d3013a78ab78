import type { Identifier, Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem } from '../contract.js'
import type { ParsedFile } from '../parsed-file.js'
import { escapesAmong, findMacros } from '../reactivity/macros.js'
import { readThroughRef } from '../reactivity/read-through-ref.js'
import type { Pass } from '../rewrite-pass.js'
import { insertAfter } from '../script/new-lines.js'
import { renameIdentifier } from '../script/rename.js'
import type { Reference } from '../script/scope.js'
import { contains, coveredBy } from '../text/spans.js'
import { capitalize } from '../text/spelling.js'
import { isDeclarator, namesDeclaredBy, refLabelsOf, type RefLabel } from './find-labels.js'
import { declareLabel } from './label-to-const.js'

interface Variable {
  id: Identifier
  label: RefLabel
  /** The pattern that declares the variable. */
  pattern?: Node
}

/** Passes over a `ref:` label on an assignment to a declared variable, which is pointless but runs. */
export function find(file: ParsedFile): Problem | undefined {
  const label = refLabelsOf(file).find(({ items }) =>
    items.flatMap(namesDeclaredBy).some((id) => !file.analysis.bindingOf(id)),
  )
  return label && problemAt(label.statement, say.droppedSyntax.refLabel())
}

function checkedVariables(pass: Pass, labels: readonly RefLabel[]): Map<string, Variable> {
  const variables = new Map<string, Variable>()
  for (const label of labels) {
    if (!label.isTopLevel) {
      pass.report(label.statement, say.cannotRewrite.nestedLabel())
      continue
    }
    for (const item of label.items) {
      if (!isDeclarator(item)) pass.report(item, say.cannotRewrite.labelledExpression())
      const pattern =
        item.type === 'AssignmentExpression' && item.left.type !== 'Identifier' ? item.left : undefined
      for (const id of isDeclarator(item) ? namesDeclaredBy(item) : []) {
        if (variables.has(id.name) || pass.file.analysis.bindingOf(id))
          pass.report(id, say.cannotRewrite.labelledTwice(id.name))
        variables.set(id.name, { id, label, pattern })
      }
    }
  }
  return variables
}

/** Rewrites `$count`, which meant the ref behind `ref: count`. */
function rewriteRawUses(pass: Pass, { id, label }: Variable, references: readonly Reference[]): void {
  let alias: string | undefined
  for (const { node, scope } of references) {
    if (pass.file.analysis.isWritten(node)) pass.report(node, say.cannotRewrite.replacedRef(id.name))
    const isShadowed = scope.lookUp(id.name)
    renameIdentifier(pass, node, isShadowed ? (alias ??= pass.freshName(`${id.name}Ref`)) : id.name)
  }
  if (alias) insertAfter(pass, label.statement, [[`const ${alias} = ${id.name}${pass.file.style.semicolon}`]])
}

export function rewrite(pass: Pass): void {
  const { file } = pass
  const labels = refLabelsOf(file)
  const variables = checkedVariables(pass, labels)
  if (labels.length === 0 || pass.isRefused) return
  const usesOf = (name: string) =>
    file.analysis.globalReferences(name).filter(({ node }) => file.scriptAt(node).isSetup)
  const isEscaped = coveredBy(escapesAmong(findMacros(file)))
  const initialNames = new Map<string, string>()

  for (const [name, variable] of variables) {
    const { id, pattern } = variable
    if (pattern) initialNames.set(name, pass.freshName(`initial${capitalize(name)}`))
    for (const { node, scope } of usesOf(name)) {
      if (node === id || isEscaped(node.start!) || file.analysis.parentOf(node)?.type === 'ExportSpecifier')
        continue
      // A default value in the same pattern is worked out before the refs are made.
      if (pattern && contains(pattern, node) && !scope.nearest('closure')) {
        renameIdentifier(pass, node, `${pass.imports.helper('unref', node)}(${initialNames.get(name)})`)
      } else readThroughRef(pass, node)
    }
    if (!variables.has(`$${name}`)) rewriteRawUses(pass, variable, usesOf(`$${name}`))
  }
  for (const label of labels) declareLabel(pass, label, initialNames)
  pass.imports.dropCompilerMacros()
}
