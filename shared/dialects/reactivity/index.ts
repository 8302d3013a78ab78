import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem, type RewriteOptions } from '../contract.js'
import type { Draft } from '../draft.js'
import type { ParsedFile } from '../parsed-file.js'
import { textOf } from '../text/spans.js'
import { dollarPropsCalls, rewriteDollarProps } from './dollar-props.js'
import { MacroEvidence } from './macro-evidence.js'
import { findMacros } from './macros.js'
import { rewriteMacros } from './rewrite-macros.js'

export function find(file: ParsedFile, { pluginsFollow }: RewriteOptions): Problem | undefined {
  if (pluginsFollow) return undefined
  const uses = findMacros(file)
  const evidence = new MacroEvidence(file, uses)
  const callee = uses.find((use) => evidence.provesMacro(use))?.callee ?? dollarPropsCalls(file)[0]
  return callee && problemAt(callee, say.droppedSyntax.macro(textOf(file.text, callee)))
}

export function rewriteInPasses(draft: Draft): void {
  const hadDollarProps = dollarPropsCalls(draft.file).length > 0
  if (hadDollarProps) draft.run(rewriteDollarProps)
  draft.run((pass) => rewriteMacros(pass, { prefersConst: true, isKnownToUseMacros: hadDollarProps }))
}
