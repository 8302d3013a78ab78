import type { Node } from '@babel/types'
import type { Edit } from '../edit.js'
import type { ParsedFile } from '../parsed-file.js'
import { defineEmitCalls } from '../vue-macros/single-emit.js'

/** The callee of each `defineEmit()` that is Vue 3.0's. */
export const earlyDefineEmits = (file: ParsedFile): Node[] =>
  defineEmitCalls(file).flatMap(({ callee, owner }) => (owner === 'vue' ? callee : []))

export function rewriteDefineEmit(edit: Edit): void {
  const { file } = edit
  const callees = earlyDefineEmits(file)
  const imported = file.analysis.importsFromVue(['defineEmit'])
  for (const callee of callees) edit.editor.replace(callee, 'defineEmits')
  for (const { specifier } of imported) edit.imports.drop(specifier)
  if (callees.length + imported.length > 0) edit.imports.dropCompilerMacros()
}
