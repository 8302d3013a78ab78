import type { ImportDeclaration } from '@babel/types'
import { isMacroModule, isSpentMacroModule } from '../dropped-names.js'
import type { Edit } from '../edit.js'
import { importedName } from '../script/nodes.js'
import { isMacroName, type MacroUse } from './macros.js'

function dropFrom(edit: Edit, declaration: ImportDeclaration, uses: readonly MacroUse[]): void {
  const { source, specifiers } = declaration
  const isSpent = isSpentMacroModule(source.value)
  if (specifiers.length === 0 && (isSpent || uses.length > 0) && source.value !== 'vue')
    edit.imports.drop(declaration)
  for (const specifier of specifiers) {
    if (specifier.type === 'ImportSpecifier') {
      if (isMacroName(importedName(specifier))) edit.imports.drop(specifier)
    } else if (source.value !== 'vue') {
      const { references } = edit.file.analysis.bindingOf(specifier.local)!
      const servesOnlyMacros = references.every(({ node }) =>
        uses.some(({ callee }) => callee.start === node.start),
      )
      if (isSpent || (references.length > 0 && servesOnlyMacros)) edit.imports.drop(specifier)
    }
  }
}

/** What else such a module gives, a type or another of Vue Macros' macros, stays imported. */
export function dropMacroImports(edit: Edit, uses: readonly MacroUse[]): void {
  for (const statement of edit.file.scripts.flatMap(({ program }) => program.body)) {
    if (statement.type !== 'ImportDeclaration') continue
    if (statement.source.value === 'vue' || isMacroModule(statement.source.value))
      dropFrom(edit, statement, uses)
  }
}
