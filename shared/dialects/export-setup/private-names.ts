import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { registered } from '../script/component-options.js'
import { renameBinding } from '../script/rename.js'
import type { Binding } from '../script/scope.js'
import { contains } from '../text/spans.js'
import { capitalize } from '../text/spelling.js'
import type { EarlySetup } from './early-setup.js'

/**
 * Today the template sees every top-level variable. Gives the variables that are not exported, but that
 * the template would pick up, or whose name an export needs.
 */
export function exposedPrivateBindings(file: ParsedFile, { exports, declared }: EarlySetup): Binding[] {
  const { analysis, template } = file
  const exported = new Map(exports.map((entry) => [entry.name, entry]))
  const components = registered(file, 'components')
  return analysis.topLevelBindings().filter((binding) => {
    const { name, declarations, references } = binding
    const entry = exported.get(name)
    if (entry && !entry.from && entry.local === name) return false
    if (entry?.from) return true
    if (
      analysis.importOf(binding)?.isType ||
      declared.statements.some((statement) => contains(statement, declarations[0]))
    )
      return false
    const registration = components.get(name)
    const isRegistered = !entry && registration && references.some(({ node }) => contains(registration, node))
    return template.variables.has(name) || (template.components.has(name) && !isRegistered)
  })
}

/** Whether a re-export of the same name brings in the very same value. */
function isReExported({ analysis }: ParsedFile, { exports }: EarlySetup, binding: Binding): boolean {
  const imported = analysis.importOf(binding)
  const entry = imported && exports.find(({ name, from }) => name === binding.name && from === imported.from)
  return entry?.node.type === 'ExportSpecifier' && entry.node.local.name === imported!.name
}

function hide(pass: Pass, setup: EarlySetup, binding: Binding): void {
  const { file } = pass
  if (isReExported(file, setup, binding)) return pass.imports.drop(file.analysis.importOf(binding)!.specifier)
  // JSX tells components from elements by their first letter.
  const prefix = /^[A-Z]/.test(binding.name) ? 'Local' : 'local'
  renameBinding(pass, binding, pass.freshName(prefix + capitalize(binding.name)))
}

export function hidePrivateNames(pass: Pass, setup: EarlySetup): void {
  for (const binding of exposedPrivateBindings(pass.file, setup)) hide(pass, setup, binding)
}

/** A `setup()` function keeps its variables private by itself, but a re-export still needs its name. */
export function hideNamesOfReExports(pass: Pass, setup: EarlySetup): void {
  const needed = new Set(setup.exports.filter(({ from }) => from).map(({ name }) => name))
  for (const binding of pass.file.analysis.topLevelBindings())
    if (needed.has(binding.name)) hide(pass, setup, binding)
}
