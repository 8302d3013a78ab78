import type { Identifier, VariableDeclaration } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { PROPS_MACROS } from '../script/compiler-macros.js'
import { calleeName, namesInPattern } from '../script/nodes.js'
import type { Binding } from '../script/scope.js'
import { between } from '../text/spans.js'
import { retypeAsRef } from './annotations.js'
import { renewRefsEachTurn } from './loops.js'
import type { MacroUse } from './macros.js'
import { expandPattern } from './patterns.js'
import { keepPattern, type PlainForm } from './plain-patterns.js'
import { replaceMacro } from './unwrap-call.js'

export interface RefVariables {
  all: ReadonlySet<Binding | undefined>
  /** The `$()` patterns that need no `toRef`, for all of their names or for some. */
  plainForms: ReadonlyMap<MacroUse, PlainForm>
  props: ReadonlySet<Binding | undefined>
  /** The variables that are themselves assigned, inside `$$()`, and not the values of their refs. */
  rebound: ReadonlySet<Binding>
}

const argumentName = ({ call }: MacroUse) => calleeName(call!.arguments[0])
const isPropsCall = (name = '') => PROPS_MACROS.includes(name)

export function destructuredProps({ setupScript, analysis }: ParsedFile): Set<Binding | undefined> {
  const names = (setupScript?.program.body ?? [])
    .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
    .flatMap(({ id, init }) =>
      id.type === 'ObjectPattern' && isPropsCall(calleeName(init)) ? id.properties : [],
    )
    .flatMap((property) => (property.type === 'ObjectProperty' ? namesInPattern(property.value) : []))
  return new Set(names.map((id) => analysis.bindingOf(id)))
}

/** The names that the declarator makes into ref variables. */
export function refNamesOf(use: MacroUse): Identifier[] {
  const { id } = use.declarator!
  // The props object is reactive, and so are a model's modifiers, but neither is a ref.
  if (use.macro === '$' && id.type === 'Identifier' && isPropsCall(argumentName(use))) return []
  if (id.type === 'ArrayPattern' && argumentName(use) === 'defineModel')
    return namesInPattern(id.elements[0] ?? null)
  return namesInPattern(id)
}

function rewriteDeclarator(pass: Pass, use: MacroUse, keyword: string, variables: RefVariables): void {
  const { id } = use.declarator!
  const plainForm = variables.plainForms.get(use)
  if (plainForm?.isWhole) return keepPattern(pass, use, keyword, plainForm)
  const isModel = argumentName(use) === 'defineModel'
  if (id.type !== 'Identifier' && !(isModel && id.type === 'ArrayPattern')) {
    const object = pass.file.analysis.bindingOf(use.call!.arguments[0])
    const isReactive = variables.all.has(object) || variables.props.has(object)
    return expandPattern(pass, use, keyword, isReactive, plainForm?.kept)
  }
  // Vue finds `defineModel` only as a whole initialiser, and its result is a ref already.
  const meant = isModel && use.macro === '$ref' ? { ...use, macro: '$' } : use
  replaceMacro(pass, meant)
  if (id.type === 'Identifier' && refNamesOf(use).length > 0) retypeAsRef(pass, meant)
}

/** Rewrites the macros that initialise the variables of one declaration. */
export function rewriteDeclaration(
  pass: Pass,
  declaration: VariableDeclaration,
  uses: readonly MacroUse[],
  variables: RefVariables,
  prefersConst: boolean,
): void {
  const { analysis } = pass.file
  const parent = analysis.parentOf(declaration)
  const isLet = declaration.kind === 'let'
  const isRenewed = isLet && parent?.type === 'ForStatement' && renewRefsEachTurn(pass, parent, uses)
  const staysPut = (id: Identifier) => {
    const binding = analysis.bindingOf(id)!
    return variables.all.has(binding) ? !variables.rebound.has(binding) : !analysis.isAssigned(binding)
  }
  const becomesConst =
    prefersConst &&
    isLet &&
    !isRenewed &&
    uses.length === declaration.declarations.length &&
    declaration.declarations.flatMap(({ id }) => namesInPattern(id)).every(staysPut)

  if (becomesConst)
    pass.editor.replace(between(declaration.start!, declaration.start! + 'let'.length), 'const')
  for (const use of uses) rewriteDeclarator(pass, use, becomesConst ? 'const' : declaration.kind, variables)
}
