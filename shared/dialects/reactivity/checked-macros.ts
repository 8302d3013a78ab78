import type { VariableDeclaration } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import type { Message } from '../../messages/message.js'
import type { Pass } from '../rewrite-pass.js'
import { textOf } from '../text/spans.js'
import { looksLikeJQuery } from './jquery.js'
import { MacroEvidence } from './macro-evidence.js'
import { findMacros, REF_MAKERS, type MacroUse } from './macros.js'

function mistakeIn({ file }: Pass, { macro, callee, call, declarator }: MacroUse): Message | undefined {
  const name = textOf(file.text, callee)
  const takesOne = call?.arguments.length === 1 && call.arguments[0].type !== 'SpreadElement'
  if (macro === '$$') return takesOne ? undefined : say.cannotRewrite.escapeArguments(name)
  const maker = REF_MAKERS[macro]
  if (!declarator) return say.cannotRewrite.strayMacro(name, maker)
  if (maker && declarator.id.type !== 'Identifier') return say.cannotRewrite.destructuredRef(name)
  const { kind } = file.analysis.parentOf(declarator) as VariableDeclaration
  if (kind.includes('using')) return say.cannotRewrite.macroInUsing(name)
  return maker || takesOne ? undefined : say.cannotRewrite.macroArguments(name)
}

/** The uses of names that the project has a global for, unless the file or the config shows that macros are on. */
function maybeProjectsOwn(
  { file, options }: Pass,
  uses: readonly MacroUse[],
  evidence: MacroEvidence,
): MacroUse[] {
  if (options.projectUsesMacros) return []
  const provided = uses.filter(
    ({ callee }) =>
      callee.type === 'Identifier' &&
      !file.analysis.bindingOf(callee) &&
      options.projectProvides?.(callee.name),
  )
  const hasMacro = uses.some((use) => (use.isBare || !provided.includes(use)) && evidence.provesMacro(use))
  return hasMacro ? [] : provided
}

/** The uses of macros that are to be rewritten. The others are refused, or are no macros after all. */
export function checkedMacros(pass: Pass, isKnownToUseMacros = false): MacroUse[] {
  const { file, options } = pass
  const uses = findMacros(file)
  // With `--dollar macro`, a migration decides as a build does.
  const needsEvidence = options.purpose === 'migration' && options.dollar !== 'macro'
  const evidence =
    needsEvidence && new MacroEvidence(file, uses, isKnownToUseMacros || options.projectUsesMacros)
  const unproven = evidence ? maybeProjectsOwn(pass, uses, evidence) : []
  return uses.filter((use) => {
    const isJQuery = use.isBare && use.macro === '$' && looksLikeJQuery(file.analysis, use)
    const isInDoubt =
      isJQuery || unproven.includes(use) || (use.isBare && evidence && !evidence.showsMacro(use))
    if (isInDoubt && (!evidence || options.dollar === 'jquery')) return false
    const mistake = isInDoubt
      ? say.ambiguousSyntax.dollar(textOf(file.text, use.callee), isJQuery)
      : mistakeIn(pass, use)
    if (mistake) pass.report(use.callee, mistake)
    return !mistake
  })
}
