import type { Sighting } from './dialect.js'
import type { Draft } from './draft.js'
import { RENAMED_EXPORTS } from './dropped-names.js'
import type { Edit } from './edit.js'
import type { ParsedFile } from './parsed-file.js'
import { renameIdentifier } from './script/rename.js'
import { usesOfVueExports, type ExportUse } from './script/vue-exports.js'
import { textOf } from './text/layout.js'

const findAll = ({ analysis }: ParsedFile) =>
  usesOfVueExports(analysis).filter(({ name }) => RENAMED_EXPORTS.has(name))

/** An error only where it surely runs: TypeScript drops an import that is unused, or names a type. */
export function find(file: ParsedFile): Sighting | undefined {
  const { analysis } = file
  const isNeeded = ({ holder }: ExportUse) =>
    holder.type === 'ImportSpecifier' &&
    analysis.bindingOf(holder.local)!.references.some(({ isType }) => !isType)
  const all = findAll(file)
  const use = all.find(isNeeded) ?? all[0]
  if (!use) return undefined
  const syntax = `\`${use.name}\`, which is now \`${RENAMED_EXPORTS.get(use.name)!.to}\`,`
  return { syntax, offset: use.node.start!, severity: isNeeded(use) ? 'error' : 'warning' }
}

function rename(edit: Edit, { name, node, holder }: ExportUse, to: string): void {
  const { file, editor } = edit
  const { analysis, template } = file
  // In `{ name }`, one word is both Vue's name and the user's.
  const isSpeltOnce =
    holder.start === node.start
      ? holder.end === node.end
      : holder.end === node.end && holder.type.endsWith('Specifier')
  if (!isSpeltOnce && !analysis.isShorthand(holder.type === 'ObjectProperty' ? holder.value : holder))
    return editor.replace(node, textOf(file.text, node).replace(name, to))
  if (holder.type === 'ObjectProperty') return editor.prefix(node.start!, `${to}: `)

  const binding = holder.type === 'ImportSpecifier' && analysis.bindingOf(holder.local)
  if (!binding || analysis.names.has(to) || [name, to].some((either) => template.mentions(either)))
    return editor.prefix(node.start!, `${to} as `)
  editor.replace(node, to)
  for (const reference of binding.references) renameIdentifier(edit, reference.node, to)
}

export function rewrite(draft: Draft): void {
  draft.edit((edit) => {
    for (const use of findAll(edit.file)) {
      const { to, caveat } = RENAMED_EXPORTS.get(use.name)!
      rename(edit, use, to)
      if (caveat) edit.warn(use.node, `\`${use.name}\` is now \`${to}\`. ${caveat} Check each use.`)
    }
  })
}
