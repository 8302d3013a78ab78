import type { ForStatement, VariableDeclaration } from '@babel/types'
import type { Edit } from '../edit.js'
import type { Binding } from '../script/scope.js'
import { skipTrivia } from '../text/layout.js'
import { contains } from '../text/spans.js'
import { REF_MAKERS, type MacroUse } from './macros.js'

/**
 * Each turn of `for (let i = …; …)` has its own `i`, which a closure can keep. So where one does, each turn
 * gets its own ref. Returns whether any variable of the loop's head is renewed in that way.
 */
export function renewRefsEachTurn(edit: Edit, loop: ForStatement, uses: readonly MacroUse[]): boolean {
  const { analysis, text } = edit.file
  const head = loop.init as VariableDeclaration
  const capturesOf = ({ references, scope }: Binding) =>
    references.filter((reference) => reference.scope.nearest('closure') !== scope.nearest('closure'))

  const captured = uses
    .filter(({ macro }) => macro === '$ref' || macro === '$shallowRef')
    .map(({ macro, declarator }) => ({ macro, binding: analysis.bindingOf(declarator!.id)! }))
    .filter(({ binding }) => capturesOf(binding).length > 0)
  if (captured.length === 0) return false

  const renewal = captured
    .map(
      ({ macro, binding: { name } }) =>
        `${name} = ${edit.imports.helper(REF_MAKERS[macro]!, head)}(${name}.value), `,
    )
    .join('')
  if (loop.update)
    edit.editor.suffix((loop.update.extra?.parenStart as number | undefined) ?? loop.update.start!, renewal)

  // The head's own closures keep a copy from before the first turn.
  const isCapturedInHead = captured.some(({ binding }) =>
    capturesOf(binding).some(({ node }) => contains(head, node)),
  )
  if (!loop.update || isCapturedInHead) {
    const afterHead = skipTrivia(text, head.end!) + 1
    if (loop.test) edit.editor.suffix(skipTrivia(text, afterHead), renewal)
    else edit.editor.suffix(afterHead, ` ${renewal}true`)
  }
  return true
}
