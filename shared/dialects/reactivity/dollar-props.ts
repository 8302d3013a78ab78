// Vue Macros' `$defineProps` is `defineProps` with other types.
import type { Node } from '@babel/types'
import { isMacroModule } from '../dropped-names.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'

const importsOf = ({ analysis }: ParsedFile) =>
  analysis.imports.filter(({ name, from }) => name === '$defineProps' && isMacroModule(from))

/** The callee of each call in `<script setup>`. */
export function dollarPropsCalls(file: ParsedFile): Node[] {
  const { analysis } = file
  const imported = importsOf(file).flatMap(({ binding }) => binding.references)
  return [...imported, ...analysis.globalReferences('$defineProps')]
    .map(({ node }) => node)
    .filter((node) => analysis.callOf(node) && file.scriptAt(node).isSetup)
}

export function rewriteDollarProps({ file, editor, imports }: Pass): void {
  for (const callee of dollarPropsCalls(file)) editor.replace(callee, 'defineProps')
  for (const { specifier } of importsOf(file)) imports.drop(specifier)
}
