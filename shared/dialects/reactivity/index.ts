import type { Sighting } from '../dialect.js'
import type { Draft } from '../draft.js'
import type { ParsedFile } from '../parsed-file.js'
import { textOf } from '../text/layout.js'
import { dollarPropsCalls, rewriteDollarProps } from './dollar-props.js'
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
  const callee = use?.callee ?? dollarPropsCalls(file)[0]
  return (
    callee && { syntax: `\`${textOf(file.text, callee)}()\``, offset: callee.start!, severity: 'warning' }
  )
}

export function rewrite(draft: Draft): void {
  const hadDollarProps = dollarPropsCalls(draft.file).length > 0
  if (hadDollarProps) draft.edit(rewriteDollarProps)
  draft.edit((edit) => rewriteMacros(edit, { prefersConst: true, isKnownToUseMacros: hadDollarProps }))
}
