import type { Node, VariableDeclaration } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { calleeName } from '../script/nodes.js'
import { shortenProperty } from '../script/rename.js'
import type { Binding, Reference } from '../script/scope.js'
import { coveredBy, textOf } from '../text/spans.js'
import { checkedMacros } from './checked-macros.js'
import { destructuredProps, refNamesOf, rewriteDeclaration } from './declarations.js'
import { neverReadsThis } from './function-values.js'
import { HoistedVars } from './hoisted-vars.js'
import { dropMacroImports } from './macro-imports.js'
import { escapesAmong, type MacroUse } from './macros.js'
import { plainFormsAmong } from './plain-patterns.js'
import { readThroughRef, spellOutShorthand } from './read-through-ref.js'
import { unwrapCall } from './unwrap-call.js'

export interface MacroSettings {
  /** Whether `let` becomes `const`, now that the variable itself is never assigned. */
  prefersConst: boolean
  /** Whether an earlier pass has rewritten a macro of this file. */
  isKnownToUseMacros?: boolean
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

function isFromUnknownMacro({ analysis }: ParsedFile, { declarations: [id] }: Binding): boolean {
  const node = analysis.closest(id, /Declarator$|Function/)
  return node?.type === 'VariableDeclarator' && /^\$define[A-Z]/.test(calleeName(node.init) ?? '')
}

/** Makes each use of a ref variable go through its ref. Returns the variables that are assigned inside `$$()`. */
function rewriteReferences(pass: Pass, variables: Set<Binding>, uses: MacroUse[]): Set<Binding> {
  const { file, editor } = pass
  const { analysis } = file
  const isEscaped = coveredBy(escapesAmong(uses).map((call) => call.arguments[0]))
  const isInWith = coveredBy(analysis.nodesOfType('WithStatement').map(({ body }) => body))
  const props = destructuredProps(file)
  const rebound = new Set<Binding>()
  const assignedConstants = new Set<Binding>()
  const ignoresThis = neverReadsThis(pass, uses)

  for (const reference of analysis.references) {
    const { node } = reference
    const [target, binding] = namespaceMemberAt(file, reference)
    if (!binding || reference.isType) continue
    const parentType = analysis.parentOf(node)?.type
    const isInType = parentType === 'TSTypeQuery' || parentType === 'TSQualifiedName'
    if (props.has(binding) && isEscaped(node.start!) && !isInType) {
      editor.wrap(node, `${pass.imports.helper('toRef', node)}(() => `, ')')
      spellOutShorthand(pass, node)
    }
    if (isEscaped(node.start!) && isFromUnknownMacro(file, binding))
      pass.report(node, say.cannotRewrite.escapedUnknown(node.name))
    // An export is the ref itself: no module can export a binding that follows a ref's value.
    if (!variables.has(binding) || parentType === 'ExportSpecifier') continue

    const isWritten = analysis.isWritten(target)
    if (isWritten && binding.kind === 'const') {
      if (isEscaped(node.start!)) pass.report(node, say.cannotRewrite.reboundConstant(binding.name))
      else if (!assignedConstants.has(binding))
        pass.report(node, say.assignedConstant[pass.options.purpose](binding.name))
      assignedConstants.add(binding)
    }
    if (isInWith(node.start!)) {
      pass.report(node, say.cannotRewrite.refInWith(node.name))
    } else if (isEscaped(node.start!)) {
      if (isWritten) rebound.add(binding)
    } else if (target === node) readThroughRef(pass, node, () => ignoresThis(binding))
    else editor.suffix(target.end!, '.value')
  }
  return rebound
}

/** Rewrites every macro in the file, and returns the variables that hold refs. */
export function rewriteMacros(pass: Pass, { prefersConst, isKnownToUseMacros }: MacroSettings): Set<Binding> {
  const { analysis } = pass.file
  const uses = checkedMacros(pass, isKnownToUseMacros)
  const escapes = uses.filter(({ macro }) => macro === '$$')
  const initialisers = uses.filter(({ macro }) => macro !== '$$')
  const variables = new Set(initialisers.flatMap(refNamesOf).map((id) => analysis.bindingOf(id)!))
  const plainForms = plainFormsAmong(pass, uses, variables)
  for (const { functions } of plainForms.values()) for (const binding of functions) variables.delete(binding)
  const props = destructuredProps(pass.file)

  // Inner code is changed first, since the editor puts later text around earlier text.
  const rebound = rewriteReferences(pass, variables, uses)
  for (const { call } of escapes.toReversed()) {
    unwrapCall(pass, call!)
    const [argument] = call!.arguments
    const isKept = argument.type === 'Identifier' && !props.has(analysis.bindingOf(argument))
    if (isKept && /^[^(]+\([\w$]+\)$/.test(textOf(pass.file.text, call!)))
      shortenProperty(pass, call!, argument.name)
  }

  const byDeclaration = new Map<VariableDeclaration, MacroUse[]>()
  for (const use of initialisers) {
    const declaration = analysis.parentOf(use.declarator!) as VariableDeclaration
    if (!byDeclaration.has(declaration)) byDeclaration.set(declaration, [])
    byDeclaration.get(declaration)!.push(use)
  }
  const hoisted = new HoistedVars(pass, initialisers)
  const refVariables = { all: variables, rebound, props, plainForms }
  for (const [declaration, declared] of byDeclaration) {
    if (!hoisted.declarations.has(declaration))
      rewriteDeclaration(pass, declaration, declared, refVariables, prefersConst)
  }
  hoisted.rewrite(variables)
  dropMacroImports(pass, uses)
  return variables
}
