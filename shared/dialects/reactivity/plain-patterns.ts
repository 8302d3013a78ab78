// `const { a, b } = $(object)` needs a `toRef` for each name only while the object is unknown.
import type { Node } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import { PROPS_MACROS } from '../script/compiler-macros.js'
import { keyOf, unwrap } from '../script/nodes.js'
import { isDeclaredAsExport } from '../script/rename.js'
import type { Binding } from '../script/scope.js'
import { vueFunctionCalledBy } from '../script/vue-exports.js'
import { indentationAt } from '../text/layout.js'
import { coveredBy } from '../text/spans.js'
import { MemberFinder } from './known-members.js'
import { escapesAmong, type MacroUse } from './macros.js'
import { unwrapCall } from './unwrap-call.js'

/** How much of a pattern can stay as it is. */
export interface PlainForm {
  kept: Node[]
  isWhole: boolean
  needsToRefs: boolean
  /** The names that are given functions, and so need no ref. */
  functions: Binding[]
}

export function plainFormsAmong(
  pass: Pass,
  uses: readonly MacroUse[],
  refVariables: ReadonlySet<Binding>,
): Map<MacroUse, PlainForm> {
  const { file, options } = pass
  const { analysis } = file
  const forms = new Map<MacroUse, PlainForm>()
  if (options.purpose !== 'migration') return forms
  const finder = new MemberFinder(file, uses, options.returnedBy)
  const isEscaped = coveredBy(escapesAmong(uses))
  const needsNoRef = (binding: Binding) =>
    !analysis.isAssigned(binding) &&
    !isDeclaredAsExport(pass, binding) &&
    binding.references.every(
      ({ node }) => !isEscaped(node.start!) && analysis.parentOf(node)?.type !== 'ExportSpecifier',
    )

  function formOf({ call, declarator }: MacroUse): PlainForm | undefined {
    const { id, init } = declarator!
    const [argument] = call!.arguments
    if (id.type !== 'ObjectPattern' || id.typeAnnotation || init !== call) return undefined
    const known = refVariables.has(analysis.bindingOf(unwrap(argument))!) ? undefined : finder.of(argument)
    if (!known) return undefined
    const functions: Binding[] = []
    const kept = id.properties.filter((property) => {
      const key = keyOf(property)
      if (key === undefined || property.type !== 'ObjectProperty' || property.value.type !== 'Identifier')
        return false
      const member = known.members.get(key)
      const binding = analysis.bindingOf(property.value)!
      if (member === 'function' && needsNoRef(binding)) return functions.push(binding)
      return known.kind === 'plain' ? member === 'ref' : member
    })
    const isWhole = kept.length === id.properties.length
    const canSplit = known.kind === 'plain' && id.properties.every(({ type }) => type !== 'RestElement')
    return isWhole || canSplit
      ? { kept, isWhole, needsToRefs: known.kind === 'reactive', functions }
      : undefined
  }

  for (const use of uses) {
    const form = use.macro === '$' && formOf(use)
    if (form) forms.set(use, form)
  }
  return forms
}

export function keepPattern(
  pass: Pass,
  { call, callee, declarator }: MacroUse,
  keyword: string,
  { needsToRefs }: PlainForm,
): void {
  const { file, editor, imports } = pass
  if (!needsToRefs) return unwrapCall(pass, call!)
  const toRefs = imports.helper('toRefs', callee)
  const [argument] = call!.arguments
  if (!PROPS_MACROS.includes(vueFunctionCalledBy(file.analysis, unwrap(argument)) ?? '')) {
    editor.replace(callee, toRefs)
    if (call!.typeParameters) editor.remove(call!.typeParameters)
    return
  }
  // Vue finds `defineProps` only as a whole initialiser.
  const props = pass.freshName('props')
  const declaration = file.analysis.parentOf(declarator!)!
  const nextStatement = `${file.style.semicolon}\n${indentationAt(file.text, declaration.start!)}${keyword} `
  unwrapCall(pass, call!)
  editor.remove(declarator!.id)
  editor.suffix(declarator!.start!, props)
  editor.insert(declarator!.end!, [nextStatement, declarator!.id, ` = ${toRefs}(${props})`])
}
