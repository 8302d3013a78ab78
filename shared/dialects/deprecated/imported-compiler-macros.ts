import type { Draft } from '../draft.js'
import { COMPILER_MACROS } from '../script/compiler-macros.js'
import { dropCompilerMacroImports, importsFromVue } from '../script/imports-from-vue.js'

export function rewrite(draft: Draft): void {
  draft.edit((edit) => {
    const { file } = edit
    if (!file.setupScript) return
    // Anywhere else it is a real function or a type, and needs its import.
    const macros = importsFromVue(file.analysis, COMPILER_MACROS).filter(({ references }) =>
      references.every(
        ({ node }) => file.scriptAt(node).isSetup && file.analysis.parentOf(node)?.type === 'CallExpression',
      ),
    )
    dropCompilerMacroImports(
      edit,
      macros.map(({ name }) => name),
    )
  })
}
