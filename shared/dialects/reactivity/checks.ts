import type { VariableDeclaration } from '@babel/types'
import type { Edit } from '../edit.js'
import { textOf } from '../text/layout.js'
import { Evidence } from './evidence.js'
import { looksLikeJQuery } from './jquery.js'
import { findMacros, REF_MAKERS, type MacroUse } from './macros.js'

function mistakeIn({ file }: Edit, { macro, callee, call, declarator }: MacroUse): string | undefined {
  const name = textOf(file.text, callee)
  const takesOne = call?.arguments.length === 1 && call.arguments[0].type !== 'SpreadElement'
  if (macro === '$$')
    return takesOne ? undefined : `\`${name}\` has to be called with one argument, as in \`${name}(count)\`.`
  const maker = REF_MAKERS[macro]
  if (!declarator) {
    const otherwise = maker ? ` Elsewhere, use Vue's \`${maker}()\`.` : ''
    return `\`${name}\` can only initialise a variable, as in \`let a = ${name}(…)\`.${otherwise}`
  }
  if (maker && declarator.id.type !== 'Identifier') {
    return `\`${name}\` makes one variable, and cannot be destructured. Use a plain name, or destructure \`$(object)\`.`
  }
  if ((file.analysis.parentOf(declarator) as VariableDeclaration).kind.includes('using')) {
    return `\`${name}\` cannot initialise a \`using\` declaration. Declare the variable with \`let\` or \`const\`.`
  }
  return maker || takesOne ? undefined : `\`${name}\` takes one argument: a ref, or an object to destructure.`
}

function couldBeEither(macro: string, isLikelyJQuery: boolean): string {
  const rival = { $: 'jQuery', $$: 'a query for elements' }[macro] ?? "the project's own function"
  const flags = isLikelyJQuery ? '`--dollar jquery`' : '`--dollar macro` or `--dollar jquery`'
  return (
    `This \`${macro}(…)\` could be ${rival} or the Reactivity Transform's macro, so the file is left as it is. ` +
    `Run with ${flags}. Or settle it in the file: for the macro, add \`import { ${macro} } from 'sfcloom/macros'\`, ` +
    `and otherwise import it, or write \`globalThis.${macro}(…)\`.`
  )
}

/** The uses of names that the project has a global for, unless the file or the config shows that macros are on. */
function maybeProjectsOwn(
  { file, options }: Edit,
  uses: readonly MacroUse[],
  evidence: Evidence,
): MacroUse[] {
  if (options.projectUsesMacros) return []
  const provided = uses.filter(
    ({ callee }) =>
      callee.type === 'Identifier' &&
      !file.analysis.bindingOf(callee) &&
      options.projectProvides?.(callee.name),
  )
  const hasMacro = uses.some((use) => (use.isBare || !provided.includes(use)) && evidence.provesMacro(use))
  return hasMacro ? [] : provided
}

/** The uses of macros that are to be rewritten. The others are refused, or are no macros after all. */
export function checkedMacros(edit: Edit, isKnownToUseMacros = false): MacroUse[] {
  const { file, options } = edit
  const uses = findMacros(file)
  // With `--dollar macro`, a migration decides as a build does.
  const needsEvidence = options.purpose === 'migration' && options.dollar !== 'macro'
  const evidence = needsEvidence && new Evidence(file, uses, isKnownToUseMacros || options.projectUsesMacros)
  const unproven = evidence ? maybeProjectsOwn(edit, uses, evidence) : []
  return uses.filter((use) => {
    const isJQuery = use.isBare && use.macro === '$' && looksLikeJQuery(file.analysis, use)
    const isInDoubt =
      isJQuery || unproven.includes(use) || (use.isBare && evidence && !evidence.showsMacro(use))
    if (isInDoubt && (!evidence || options.dollar === 'jquery')) return false
    const mistake = isInDoubt ? couldBeEither(textOf(file.text, use.callee), isJQuery) : mistakeIn(edit, use)
    if (mistake) edit.refuse(use.callee, mistake)
    return !mistake
  })
}
