import type { Problem, RewriteOptions } from '../contract.js'
import type { Sighting } from '../dialect.js'
import type { Draft } from '../draft.js'
import type { ParsedFile } from '../parsed-file.js'
import { singleEmits } from '../vue-macros/single-emit.js'
import { earlyDefineEmits, rewriteDefineEmit } from './define-emit.js'
import { inheritAttrsFlag, rewriteInheritAttrs } from './inherit-attrs.js'
import { rewriteUseContext, useContextReferences } from './use-context.js'

export const findLookAlikes = (file: ParsedFile, { purpose }: RewriteOptions): Problem[] =>
  singleEmits(file, purpose)

export function find(file: ParsedFile, options: RewriteOptions): Sighting | undefined {
  const [callee] = earlyDefineEmits(file)
  if (callee) return { syntax: '`defineEmit()`', offset: callee.start!, severity: 'error' }
  const [context] = useContextReferences(file, options)
  if (context) {
    // One that is not imported runs if the project auto-imports its own.
    return {
      syntax: '`useContext()`',
      offset: context.node.start!,
      severity: context.binding ? 'error' : 'warning',
    }
  }
  const flag = inheritAttrsFlag(file)
  return flag && { syntax: '`<template inherit-attrs="false">`', offset: flag.start!, severity: 'error' }
}

export function rewrite(draft: Draft): void {
  for (const change of [rewriteDefineEmit, rewriteUseContext, rewriteInheritAttrs]) draft.edit(change)
}
