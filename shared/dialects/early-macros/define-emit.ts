import type { Node } from '@babel/types'
import type { Edit } from '../edit.js'
import type { ParsedFile } from '../parsed-file.js'
import { dropCompilerMacroImports, importsFromVue } from '../script/imports-from-vue.js'

const importsOf = ({ analysis }: ParsedFile) => importsFromVue(analysis, ['defineEmit'])

/** The callee of each `defineEmit()`. */
export function defineEmitCalls(file: ParsedFile): Node[] {
  const { analysis } = file
  const references = [
    ...importsOf(file).flatMap(({ references }) => references),
    ...analysis.globalReferences('defineEmit'),
  ]
  return references
    .map(({ node }) => node)
    .filter((node) => {
      const call = analysis.parentOf(node)
      if (call?.type !== 'CallExpression' || call.callee !== node || !file.scriptAt(node).isSetup)
        return false
      // `defineEmit('name')` is a macro of the Vue Macros plugin.
      return call.arguments[0]?.type !== 'StringLiteral'
    })
}

export function rewriteDefineEmit(edit: Edit): void {
  const { file } = edit
  const callees = defineEmitCalls(file)
  const imported = importsOf(file)
  for (const callee of callees) edit.editor.replace(callee, 'defineEmits')
  for (const binding of imported) edit.imports.drop(file.analysis.importOf(binding)!.specifier)
  if (callees.length + imported.length > 0) dropCompilerMacroImports(edit)
}
