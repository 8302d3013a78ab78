import type { Node, VariableDeclaration } from '@babel/types'
import type { RewriteOptions } from '../contract.js'
import type { Edit } from '../edit.js'
import type { ParsedFile } from '../parsed-file.js'
import { importedName } from '../script/nodes.js'
import type { Binding, Reference } from '../script/scope.js'
import { coveredBy } from '../text/layout.js'
import { checkedMacros } from './checks.js'
import { destructuredProps, refNamesOf, rewriteDeclaration } from './declarations.js'
import { HoistedVars } from './hoisted-vars.js'
import { isMacroModule, isMacroName, type MacroUse } from './macros.js'
import { unwrapCall } from './unwrap-call.js'
import { readThroughRef, spellOutShorthand } from './uses.js'

export interface Settings {
  purpose: RewriteOptions['purpose']
  /** Whether `let` becomes `const`, now that the variable itself is never assigned. */
  prefersConst: boolean
}

function dropMacroImports(edit: Edit, purpose: Settings['purpose']): void {
  for (const declaration of edit.file.scripts.flatMap(({ program }) => program.body)) {
    if (declaration.type !== 'ImportDeclaration' || !isMacroModule(declaration.source.value)) continue
    if (declaration.specifiers.length === 0) edit.imports.drop(declaration)
    for (const specifier of declaration.specifiers) {
      if (specifier.type !== 'ImportSpecifier' || isMacroName(importedName(specifier)))
        edit.imports.drop(specifier)
      else if (purpose === 'migration') {
        edit.warn(
          specifier,
          `\`${specifier.local.name}\` is a type of the macros, which are gone now. Replace it with a plain type.`,
        )
      }
    }
  }
}

/** `N.count`, where the namespace `N` exports the variable. */
function namespaceMemberAt(
  { analysis }: ParsedFile,
  { node, binding }: Reference,
): [Node, Binding | undefined] {
  let member: Node = node
  while (binding?.members) {
    const parent = analysis.parentOf(member)
    if (parent?.type !== 'MemberExpression' || parent.computed || parent.property.type !== 'Identifier') break
    binding = binding.members.get(parent.property.name)
    member = parent
  }
  return [member, binding]
}

/** Returns the variables that are assigned inside `$$()`. */
function rewriteReferences(edit: Edit, variables: Set<Binding>, escapes: MacroUse[]): Set<Binding> {
  const { file, editor } = edit
  const { analysis } = file
  const isEscaped = coveredBy(escapes.map(({ call }) => call!.arguments[0]))
  const isInWith = coveredBy(analysis.nodesOfType('WithStatement').map(({ body }) => body))
  const props = destructuredProps(file)
  const rebound = new Set<Binding>()

  for (const reference of analysis.references) {
    const { node } = reference
    const [target, binding] = namespaceMemberAt(file, reference)
    if (!binding || reference.isType) continue
    const parentType = analysis.parentOf(node)?.type
    const isInType = parentType === 'TSTypeQuery' || parentType === 'TSQualifiedName'
    if (props.has(binding) && isEscaped(node.start!) && !isInType) {
      editor.wrap(node, `${edit.imports.helper('toRef', node)}(() => `, ')')
      spellOutShorthand(edit, node)
    }
    // An export is the ref itself: no module can export a binding that follows a ref's value.
    if (!variables.has(binding) || parentType === 'ExportSpecifier') continue

    const isWritten = analysis.isWritten(target)
    if (isWritten && binding.kind === 'const') {
      edit.refuse(
        node,
        `\`${binding.name}\` is declared \`const\`, and cannot be assigned. Declare it with \`let\`.`,
      )
    } else if (isInWith(node.start!)) {
      edit.refuse(
        node,
        `Inside \`with\`, there is no telling whether \`${node.name}\` is the ref variable. Drop the \`with\`.`,
      )
    } else if (isEscaped(node.start!)) {
      if (isWritten) rebound.add(binding)
    } else if (target === node) readThroughRef(edit, node)
    else editor.suffix(target.end!, '.value')
  }
  return rebound
}

/** Rewrites every macro in the file, and returns the variables that hold refs. */
export function rewriteMacros(edit: Edit, { purpose, prefersConst }: Settings): Set<Binding> {
  const { analysis } = edit.file
  const uses = checkedMacros(edit, purpose)
  const escapes = uses.filter(({ macro }) => macro === '$$')
  const initialisers = uses.filter(({ macro }) => macro !== '$$')
  const variables = new Set(initialisers.flatMap(refNamesOf).map((id) => analysis.bindingOf(id)!))

  // Inner code first: a later edit goes around an earlier one.
  const rebound = rewriteReferences(edit, variables, escapes)
  for (const { call } of escapes.toReversed()) unwrapCall(edit, call!)

  const byDeclaration = new Map<VariableDeclaration, MacroUse[]>()
  for (const use of initialisers) {
    const declaration = analysis.parentOf(use.declarator!) as VariableDeclaration
    if (!byDeclaration.has(declaration)) byDeclaration.set(declaration, [])
    byDeclaration.get(declaration)!.push(use)
  }
  const props = destructuredProps(edit.file)
  const hoisted = new HoistedVars(edit, initialisers)
  const refVariables = {
    has: (binding?: Binding) => variables.has(binding!),
    isProp: (binding?: Binding) => props.has(binding),
    isRebound: (binding: Binding) => rebound.has(binding),
  }
  for (const [declaration, declared] of byDeclaration) {
    if (!hoisted.declarations.has(declaration))
      rewriteDeclaration(edit, declaration, declared, refVariables, prefersConst)
  }
  hoisted.rewrite(refVariables.has)
  dropMacroImports(edit, purpose)
  return variables
}
