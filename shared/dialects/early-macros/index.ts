import type { Sighting } from '../dialect.js'
import type { Draft } from '../draft.js'
import type { ParsedFile } from '../parsed-file.js'
import { defineEmitCalls, rewriteDefineEmit } from './define-emit.js'
import { inheritAttrsFlag, rewriteInheritAttrs } from './inherit-attrs.js'
import { rewriteUseContext, useContextReferences } from './use-context.js'

export function find(file: ParsedFile): Sighting | undefined {
  const [callee] = defineEmitCalls(file)
  if (callee) return { syntax: '`defineEmit()`', offset: callee.start!, severity: 'error' }
  const [context] = useContextReferences(file)
  if (context) {
    // One that is not imported runs if the project auto-imports its own.
    return {
      syntax: '`useContext()`',
      offset: context.node.start!,
      severity: context.binding ? 'error' : 'warning',
    }
  }
  const flag = inheritAttrsFlag(file)
  return flag && { syntax: '`<template inherit-attrs="false">`', offset: flag.start!, severity: 'warning' }
}

export function rewrite(draft: Draft): void {
  for (const change of [rewriteDefineEmit, rewriteUseContext, rewriteInheritAttrs]) draft.edit(change)
}
