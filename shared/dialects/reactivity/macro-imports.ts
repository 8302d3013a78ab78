import { isMacroModule, isSpentMacroModule } from '../dropped-names.js'
import type { Pass } from '../rewrite-pass.js'
import type { Reference } from '../script/scope.js'
import { isMacroName, type MacroUse } from './macros.js'

/** Drops the imports of the macros. A type, or another of Vue Macros' macros, stays imported. */
export function dropMacroImports({ file: { analysis }, imports }: Pass, uses: readonly MacroUse[]): void {
  for (const declaration of analysis.nodesOfType('ImportDeclaration')) {
    const { source, specifiers } = declaration
    const isNeedless = uses.length > 0 ? isMacroModule : isSpentMacroModule
    if (specifiers.length === 0 && isNeedless(source.value)) imports.drop(declaration)
  }
  const isMacroUse = ({ node }: Reference) => uses.some(({ callee }) => callee.start === node.start)
  for (const { from, name, specifier, binding } of analysis.imports) {
    const { references } = binding
    if (specifier.type === 'ImportSpecifier') {
      if (isMacroName(name) && (from === 'vue' || isMacroModule(from))) imports.drop(specifier)
    } else if (
      isSpentMacroModule(from) ||
      (isMacroModule(from) && references[0] && references.every(isMacroUse))
    )
      imports.drop(specifier)
  }
}
