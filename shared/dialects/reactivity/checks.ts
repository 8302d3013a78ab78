import type { VariableDeclaration } from '@babel/types'
import type { RewriteOptions } from '../contract.js'
import type { Edit } from '../edit.js'
import { coveredBy, textOf } from '../text/layout.js'
import { isPlainlyMacro, wrapsPageObject } from './jquery.js'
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

const COULD_BE_JQUERY =
  "This `$(…)` could be jQuery or the Reactivity Transform's macro, so the file is left as it is. " +
  "For the macro, add `import { $ } from 'sfcloom/macros'`. For jQuery, import it, or write `window.$(…)`."

/** The uses of macros that are to be rewritten. The others are refused, or are no macros after all. */
export function checkedMacros(edit: Edit, purpose: RewriteOptions['purpose']): MacroUse[] {
  const { analysis } = edit.file
  const uses = findMacros(edit.file)
  const isEscaped = coveredBy(uses.flatMap(({ macro, call }) => (macro === '$$' && call) || []))
  return uses.filter((use) => {
    const isOpen = use.isBare && use.macro === '$'
    if (isOpen && purpose === 'build' && wrapsPageObject(analysis, use)) return false
    const isInDoubt =
      isOpen &&
      purpose === 'migration' &&
      (wrapsPageObject(analysis, use) || !isPlainlyMacro(analysis, use, isEscaped))
    const mistake = isInDoubt ? COULD_BE_JQUERY : mistakeIn(edit, use)
    if (mistake) edit.refuse(use.callee, mistake)
    return !mistake
  })
}
