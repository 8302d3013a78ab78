import type { Node } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import { keyOf } from '../script/nodes.js'
import { isDeclaredAsExport } from '../script/rename.js'
import { includesFiles } from '../sfc/unparsed-uses.js'
import { isVariableName } from '../text/spelling.js'
import type { EarlySetup } from './early-setup.js'
import { exposedPrivateBindings } from './private-names.js'

/** Options that neither use the component's `this` nor add to it. */
const STATIC_OPTIONS = /^(name|props|emits|components|directives|inheritAttrs|compilerOptions)$/

function isStaticOption(property: Node): boolean {
  const key = keyOf(property)
  if (key === undefined || property.type !== 'ObjectProperty') return false
  return (
    STATIC_OPTIONS.test(key) ||
    (key !== 'template' && /^(String|Numeric|Boolean)Literal$/.test(property.value.type))
  )
}

function hasPlainParameters(
  { analysis, template }: ParsedFile,
  { parameters, exports }: EarlySetup,
): boolean {
  const { nodes, names, props, context } = parameters
  if (nodes.length > 2 || nodes.some((node) => 'typeAnnotation' in node && node.typeAnnotation)) return false
  if (
    (nodes[0] && !props) ||
    (nodes[1] && !context && nodes[1].type !== 'Identifier') ||
    context?.has('expose')
  )
    return false
  const isPublic = (name: string) =>
    exports.some((entry) => entry.name === name && entry.local === name && !entry.from)
  const isClaimed = (name: string) => template.mentions(name) || exports.some((entry) => entry.name === name)
  const isAssigned = (name: string) =>
    analysis.globalReferences(name).some(({ node }) => analysis.isWritten(node))
  return names.every(
    (name) =>
      !isAssigned(name) && !analysis.moduleScope.bindings.has(name) && (isPublic(name) || !isClaimed(name)),
  )
}

/**
 * Whether the script can become today's `<script setup>`. That form cannot show its variables to the `this` of
 * options, or spread an `export *`. And a private name can be kept only from a template that is at hand.
 */
export function fitsScriptSetup(file: ParsedFile, setup: EarlySetup): boolean {
  const { analysis, template, blocks } = file
  const { defaultExport, options, stars, exports } = setup
  if (stars.length > 0 || (defaultExport && !options?.properties.every(isStaticOption))) return false
  if ((blocks.template && !template.outline) || includesFiles(file)) return false
  const aliases = exports.filter(({ name, local }) => name !== local && template.mentions(name))
  if (aliases.some(({ name }) => !isVariableName(name) || analysis.globalReferences(name).length > 0))
    return false
  const cannotBeRenamed = exposedPrivateBindings(file, setup).some(
    (binding) => binding.scope === analysis.moduleScope && isDeclaredAsExport({ file }, binding),
  )
  return !cannotBeRenamed && hasPlainParameters(file, setup)
}
