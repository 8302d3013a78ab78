import * as say from '../messages/catalogue/index.js'
import { problemAt, type Problem } from './contract.js'
import { RENAMED_EXPORTS } from './dropped-names.js'
import type { Edit } from './edit.js'
import type { ParsedFile } from './parsed-file.js'
import { renameKeys } from './renamed-keys.js'
import { renameIdentifier } from './script/rename.js'
import { usesOfVueExports, type ExportUse } from './script/vue-exports.js'
import { textOf } from './text/spans.js'

const findAll = ({ analysis }: ParsedFile) =>
  usesOfVueExports(analysis).filter(({ name }) => RENAMED_EXPORTS.has(name))

/** Whether it surely runs. TypeScript drops what is unused or names a type, and `Vue.name` may be a probe. */
function isNeededIn({ analysis, template }: ParsedFile, { name, holder }: ExportUse): boolean {
  if (holder.type === 'ExportSpecifier') return /^([a-z]|Portal$)/.test(name)

  if (holder.type === 'ObjectProperty')
    return !!analysis.bindingOf(holder.value)?.references.some(({ node }) => analysis.callOf(node))
  if (holder.type !== 'ImportSpecifier') return !!analysis.callOf(holder)
  const binding = analysis.bindingOf(holder.local)!
  return binding.references.some(({ isType }) => !isType) || template.mentions(binding.name)
}

export function find(file: ParsedFile): Problem | undefined {
  const all = findAll(file)
  const needed = all.find((use) => isNeededIn(file, use))
  const use = needed ?? all[0]
  if (!use) return undefined
  const { renamedExport } = needed ? say.droppedSyntax : say.suspectSyntax
  return problemAt(use.node, renamedExport(use.name, RENAMED_EXPORTS.get(use.name)!.to))
}

function rename(edit: Edit, { name, node, holder }: ExportUse, to: string): void {
  const { file, editor } = edit
  const { analysis } = file
  // In `{ name }`, one word is both Vue's name and the user's.
  const isSpeltOnce =
    holder.start === node.start
      ? holder.end === node.end
      : holder.end === node.end && holder.type.endsWith('Specifier')
  if (!isSpeltOnce && !analysis.isShorthand(holder.type === 'ObjectProperty' ? holder.value : holder))
    return editor.replace(node, textOf(file.text, node).replace(name, to))
  if (holder.type === 'ObjectProperty') return editor.prefix(node.start!, `${to}: `)

  const binding = holder.type === 'ImportSpecifier' && analysis.bindingOf(holder.local)
  if (!binding || analysis.names.has(to) || [name, to].some((either) => edit.mayBeUsed(either)))
    return editor.prefix(node.start!, `${to} as `)
  editor.replace(node, to)
  for (const reference of binding.references) renameIdentifier(edit, reference.node, to)
}

export function rewrite(edit: Edit): void {
  for (const use of findAll(edit.file)) {
    const { to, keys } = RENAMED_EXPORTS.get(use.name)!
    rename(edit, use, to)
    if (keys && !renameKeys(edit, use, keys))
      edit.report(use.node, say.cannotRewrite.renamedKeys(use.name, to, keys))
  }
}
