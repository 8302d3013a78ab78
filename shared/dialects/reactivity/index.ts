import type { Sighting } from '../dialect.js'
import type { Draft } from '../draft.js'
import type { ParsedFile } from '../parsed-file.js'
import { textOf } from '../text/layout.js'
import { Evidence } from './evidence.js'
import { findMacros } from './macros.js'
import { rewriteMacros } from './rewrite.js'

/** Never an error, because another plugin may yet handle the macros. */
export function find(file: ParsedFile): Sighting | undefined {
  const uses = findMacros(file)
  const evidence = new Evidence(file, uses)
  const use = uses.find(
    (use) => use.call && (!use.isBare || (use.macro === '$$' && evidence.showsMacro(use))),
  )
  return (
    use && {
      syntax: `\`${textOf(file.text, use.callee)}()\``,
      offset: use.callee.start!,
      severity: 'warning',
    }
  )
}

export function rewrite(draft: Draft): void {
  draft.edit((edit) => rewriteMacros(edit, { purpose: draft.options.purpose, prefersConst: true }))
}
