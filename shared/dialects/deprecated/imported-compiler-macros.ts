import type { Pass } from '../rewrite-pass.js'
import { COMPILER_MACROS } from '../script/compiler-macros.js'
import type { Reference } from '../script/scope.js'

export function rewrite({ file, imports }: Pass): void {
  if (!file.setupScript) return
  // Outside a call in `<script setup>`, the name is a real function or a type, and needs its import.
  const isMacro = ({ node }: Reference) =>
    file.scriptAt(node).isSetup && file.analysis.parentOf(node)?.type === 'CallExpression'
  for (const { name, binding } of file.analysis.importsFromVue(COMPILER_MACROS))
    if (binding.references.every(isMacro)) imports.dropCompilerMacros([name])
}
