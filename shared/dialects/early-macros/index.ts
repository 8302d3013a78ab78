import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem, type RewriteOptions } from '../contract.js'
import type { Draft } from '../draft.js'
import type { ParsedFile } from '../parsed-file.js'
import { singleEmits } from '../vue-macros/single-emit.js'
import { earlyDefineEmits, rewriteDefineEmit } from './define-emit.js'
import { inheritAttrsFlag, rewriteInheritAttrs } from './inherit-attrs.js'
import { rewriteUseContext, useContextReferences } from './use-context.js'

export const findLookAlikes = (file: ParsedFile, { purpose }: RewriteOptions): Problem[] =>
  singleEmits(file, purpose)

export function find(file: ParsedFile, options: RewriteOptions): Problem | undefined {
  const [callee] = earlyDefineEmits(file)
  if (callee) return problemAt(callee, say.droppedSyntax.defineEmit())
  const [context] = useContextReferences(file, options)
  // A `useContext` that is not imported runs if the project auto-imports its own.
  if (context)
    return problemAt(context.node, (context.binding ? say.droppedSyntax : say.suspectSyntax).useContext())
  const flag = inheritAttrsFlag(file)
  return flag && problemAt(flag, say.droppedSyntax.inheritAttrs())
}

export function rewriteInPasses(draft: Draft): void {
  for (const change of [rewriteDefineEmit, rewriteUseContext, rewriteInheritAttrs]) draft.run(change)
}
