// When Vue renamed some of its exports, it renamed their options or props too.
import type { Node } from '@babel/types'
import { fixedValueOf } from './reactivity/function-values.js'
import type { Pass } from './rewrite-pass.js'
import { calleeName, keyOf, unwrap } from './script/nodes.js'
import type { ExportUse } from './script/vue-exports.js'
import type { Element } from './sfc/markup-outline.js'
import { between, textOf } from './text/spans.js'

type Keys = Record<string, string>

const newName = (keys: Keys, key: string) => (Object.hasOwn(keys, key) ? keys[key] : undefined)

function inArgument({ file, editor }: Pass, argument: Node | undefined, keys: Keys): boolean {
  if (!argument) return true
  const node = unwrap(argument)
  if (node.type !== 'ObjectExpression') return /Function/.test((fixedValueOf(file, node) ?? node).type)
  return node.properties.every((property) => {
    const key = keyOf(property)
    if (key === undefined || !('key' in property)) return false
    const name = newName(keys, key)
    if (name && property.type === 'ObjectProperty' && property.shorthand)
      editor.prefix(property.start!, `${name}: `)
    else if (name) editor.replace(property.key, textOf(file.text, property.key).replace(key, name))
    return true
  })
}

function inScript(pass: Pass, node: Node, keys: Keys): boolean {
  const parent = pass.file.analysis.parentOf(node)!
  if (parent.type === 'JSXOpeningElement') {
    return parent.attributes.every((attribute) => {
      if (attribute.type !== 'JSXAttribute') return false
      const name = newName(keys, textOf(pass.file.text, attribute.name))
      if (name) pass.editor.replace(attribute.name, name)
      return true
    })
  }
  if (parent.type !== 'CallExpression') return /^(JSXClosingElement|TSTypeQuery)$/.test(parent.type)
  const [first, second] = parent.arguments
  if (parent.callee === node) return inArgument(pass, first, keys)
  return (
    /^(h|createVNode)$/.test(calleeName(parent) ?? '') && first === node && inArgument(pass, second, keys)
  )
}

function inTemplate({ file, editor }: Pass, { attributes }: Element, keys: Keys): boolean {
  for (const attribute of attributes) {
    const key = attribute.name.replace(/^(v-bind)?:/, '')
    const name = newName(keys, key)
    const start = file.text.indexOf(key, attribute.start!)
    if (name) editor.replace(between(start, start + key.length), attribute.value ? name : `${name}="${key}"`)
  }
  return attributes.every(({ name }) => name !== 'v-bind')
}

/** Renames the keys wherever the export is given them. Returns whether all such places were in sight. */
export function renameKeys(pass: Pass, { holder }: ExportUse, keys: Keys): boolean {
  const { analysis, template, setupScript } = pass.file
  if (holder.type !== 'ImportSpecifier' && holder.type !== 'ObjectProperty')
    return inScript(pass, holder, keys)
  const binding = analysis.bindingOf(holder.type === 'ImportSpecifier' ? holder.local : holder.value)
  if (!binding?.references.every(({ node, isType }) => isType || inScript(pass, node, keys))) return false
  if (!setupScript) return true
  const elements = template.components.get(binding.name)
  if (elements) return elements.every((element) => inTemplate(pass, element, keys))
  return binding.references.length > 0 || !pass.mayBeUsed(binding.name)
}
