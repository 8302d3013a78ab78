import type { ForStatement, VariableDeclaration } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import type { Binding } from '../script/scope.js'
import { skipTrivia } from '../text/layout.js'
import { contains } from '../text/spans.js'
import { REF_MAKERS, type MacroUse } from './macros.js'

/**
 * Each turn of `for (let i = …; …)` has its own `i`, which a closure can keep. Where a closure uses a ref
 * variable of the loop, each turn gets its own ref. Returns whether any variable is renewed.
 */
export function renewRefsEachTurn(pass: Pass, loop: ForStatement, uses: readonly MacroUse[]): boolean {
  const { analysis, text } = pass.file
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
        `${name} = ${pass.imports.helper(REF_MAKERS[macro]!, head)}(${name}.value), `,
    )
    .join('')
  if (loop.update)
    pass.editor.suffix((loop.update.extra?.parenStart as number | undefined) ?? loop.update.start!, renewal)

  // A closure in the loop's head keeps the variable as it was before the first turn.
  const isCapturedInHead = captured.some(({ binding }) =>
    capturesOf(binding).some(({ node }) => contains(head, node)),
  )
  if (!loop.update || isCapturedInHead) {
    const afterHead = skipTrivia(text, head.end!) + 1
    if (loop.test) pass.editor.suffix(skipTrivia(text, afterHead), renewal)
    else pass.editor.suffix(afterHead, ` ${renewal}true`)
  }
  return true
}
