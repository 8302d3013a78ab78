// Vue Macros gives an `export` in `<script setup>` three other meanings than Vue 3.0 did.
import type { Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem, type RewriteOptions } from '../contract.js'
import { readEarlySetup, type EarlySetup } from '../export-setup/early-setup.js'
import { namedExportStatements, valueExports } from '../export-setup/exports.js'
import { setupArguments } from '../export-setup/parameters.js'
import { exposedPrivateBindings } from '../export-setup/private-names.js'
import type { ParsedFile } from '../parsed-file.js'
import { macroCalls, PROPS_MACROS } from '../script/compiler-macros.js'
import { calleeName, unwrap } from '../script/nodes.js'
import type { Binding } from '../script/scope.js'
import { textOf } from '../text/spans.js'

const isPlainData = (node: Node): boolean =>
  /Literal$|^(Unary|Array|Object)Expression$/.test(unwrap(node).type)

/** Vue 3.0 showed the template the value that a variable had when `setup()` ended, and no later one. */
function exportedProp(file: ParsedFile, { script }: EarlySetup): Problem | undefined {
  const { analysis, template } = file
  const statements = namedExportStatements(file).map(({ declaration }) => declaration)
  const variables = statements.flatMap((statement) =>
    statement?.type === 'VariableDeclaration' && statement.kind !== 'const' ? statement.declarations : [],
  )
  const exportsOnlyVariables = statements.every((statement) => statement?.type === 'VariableDeclaration')
  const prop = variables.find(({ id, init }) => {
    const binding = analysis.bindingOf(id)
    const mayBeDefault = init && script.language.typescript && exportsOnlyVariables && isPlainData(init)
    if (!binding || (init && !mayBeDefault)) return false
    const writes = binding.references.filter(({ node }) => analysis.isWritten(node))
    if (writes.length === 0) return true
    const isSetLater = writes.every(({ scope }) => scope.nearest('closure'))
    return isSetLater && exportsOnlyVariables && script.language.typescript && template.mentions(binding.name)
  })
  return prop && problemAt(prop.id, say.ambiguousSyntax.exportedProp())
}

function exportedRender({ blocks }: ParsedFile, { defaultExport, script }: EarlySetup): Problem | undefined {
  if (!defaultExport || !script.program.body.includes(defaultExport)) return undefined
  const value = unwrap(defaultExport.declaration)
  const renders = /Function|^JSX/.test(value.type) || calleeName(value) === 'h' || !blocks.template
  return renders ? problemAt(defaultExport, say.ambiguousSyntax.exportedRender()) : undefined
}

/** Under Vue 3.0, a template that names a private variable got a prop of that name, or nothing. */
function exportedForParent(file: ParsedFile, setup: EarlySetup): Problem | undefined {
  const { analysis, template, text } = file
  const { exports, script, defaultExport, declared } = setup
  if (defaultExport || declared.props || exports.length === 0) return undefined
  const props = macroCalls(script, PROPS_MACROS).map(({ call }) => textOf(text, call))
  const taken = new Set([...(props.join().match(/[\w$]+/g) ?? []), ...exports.map(({ name }) => name)])
  const servesTemplate = exports.some(({ name }) => template.mentions(name))
  const isLiteral = (binding: Binding) => analysis.initialiserOf(binding)?.type.endsWith('Literal')
  const hidden = exposedPrivateBindings(file, setup).find(
    (binding) => !taken.has(binding.name) && !(servesTemplate && isLiteral(binding)),
  )
  return hidden && problemAt(exports[0].node, say.ambiguousSyntax.exportedForParent(hidden.name))
}

/** Says so if the exports of `<script setup>` may not be Vue 3.0's. */
export function exportsInDoubt(
  file: ParsedFile,
  { projectHasVueMacros }: Pick<RewriteOptions, 'projectHasVueMacros'>,
): Problem[] {
  const [first] = valueExports(file)
  if (!first || setupArguments(file)) return []
  const setup = readEarlySetup(file)
  const exportsOptions = setup.options && file.scriptAt(setup.options).isSetup
  if (exportsOptions || setup.stars.length > 0) return []
  const doubt =
    exportedProp(file, setup) ??
    exportedRender(file, setup) ??
    exportedForParent(file, setup) ??
    (projectHasVueMacros && problemAt(first, say.ambiguousSyntax.exportWithVueMacros()))
  return doubt ? [doubt] : []
}
