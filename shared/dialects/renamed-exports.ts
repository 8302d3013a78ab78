import * as say from '../messages/catalogue/index.js'
import { problemAt, type Problem } from './contract.js'
import { RENAMED_EXPORTS } from './dropped-names.js'
import type { ParsedFile } from './parsed-file.js'
import { renameKeys } from './renamed-keys.js'
import type { Pass } from './rewrite-pass.js'
import { renameIdentifier } from './script/rename.js'
import { usesOfVueExports, type ExportUse } from './script/vue-exports.js'
import { textOf } from './text/spans.js'

const findAll = ({ analysis }: ParsedFile) =>
  usesOfVueExports(analysis).filter(({ name }) => RENAMED_EXPORTS.has(name))

/** Whether the export is surely needed. TypeScript drops unused imports and types, and `Vue.name` may be a probe. */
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

function rename(pass: Pass, { name, node, holder }: ExportUse, to: string): void {
  const { file, editor } = pass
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
  if (!binding || analysis.names.has(to) || [name, to].some((either) => pass.mayBeUsed(either)))
    return editor.prefix(node.start!, `${to} as `)
  editor.replace(node, to)
  for (const reference of binding.references) renameIdentifier(pass, reference.node, to)
}

export function rewrite(pass: Pass): void {
  for (const use of findAll(pass.file)) {
    const { to, keys } = RENAMED_EXPORTS.get(use.name)!
    rename(pass, use, to)
    if (keys && !renameKeys(pass, use, keys))
      pass.report(use.node, say.cannotRewrite.renamedKeys(use.name, to, keys))
  }
}
