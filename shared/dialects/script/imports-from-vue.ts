import type { Edit } from '../edit.js'
import type { Analysis } from './analysis.js'
import { COMPILER_MACROS } from './compiler-macros.js'
import type { Binding } from './scope.js'

export function importsFromVue(analysis: Analysis, names: readonly string[]): Binding[] {
  return [...analysis.moduleScope.bindings.values()].filter((binding) => {
    const imported = analysis.importOf(binding)
    return imported?.from === 'vue' && names.includes(imported.name)
  })
}

/** Early releases had the macros imported. Today Vue warns about that. */
export function dropCompilerMacroImports(
  { file: { analysis }, imports }: Edit,
  names = COMPILER_MACROS,
): void {
  for (const binding of importsFromVue(analysis, names)) {
    const { name, specifier } = analysis.importOf(binding)!
    if (binding.name === name) imports.drop(specifier)
  }
}
