// Vue Macros' `$defineProps` is `defineProps` with other types.
import type { Node } from '@babel/types'
import { isMacroModule } from '../dropped-names.js'
import type { Edit } from '../edit.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Binding } from '../script/scope.js'

function importsOf({ analysis }: ParsedFile): Binding[] {
  return [...analysis.moduleScope.bindings.values()].filter((binding) => {
    const imported = analysis.importOf(binding)
    return imported?.name === '$defineProps' && isMacroModule(imported.from)
  })
}

/** The callee of each call in `<script setup>`. */
export function dollarPropsCalls(file: ParsedFile): Node[] {
  const { analysis } = file
  return [
    ...importsOf(file).flatMap(({ references }) => references),
    ...analysis.globalReferences('$defineProps'),
  ]
    .map(({ node }) => node)
    .filter((node) => {
      const call = analysis.parentOf(node)
      return call?.type === 'CallExpression' && call.callee === node && file.scriptAt(node).isSetup
    })
}

export function rewriteDollarProps(edit: Edit): void {
  const { file, editor, imports } = edit
  for (const callee of dollarPropsCalls(file)) editor.replace(callee, 'defineProps')
  for (const binding of importsOf(file)) imports.drop(file.analysis.importOf(binding)!.specifier)
}
