import type { Node } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { defineEmitCalls } from '../vue-macros/single-emit.js'

/** The callee of each `defineEmit()` that is Vue 3.0's. */
export const earlyDefineEmits = (file: ParsedFile): Node[] =>
  defineEmitCalls(file).flatMap(({ callee, owner }) => (owner === 'vue' ? callee : []))

export function rewriteDefineEmit(pass: Pass): void {
  const { file } = pass
  const callees = earlyDefineEmits(file)
  const imported = file.analysis.importsFromVue(['defineEmit'])
  for (const callee of callees) pass.editor.replace(callee, 'defineEmits')
  for (const { specifier } of imported) pass.imports.drop(specifier)
  if (callees.length + imported.length > 0) pass.imports.dropCompilerMacros()
}
