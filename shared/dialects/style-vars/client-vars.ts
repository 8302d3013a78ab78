import * as say from '../../messages/catalogue/index.js'
import { ParsedFile } from '../parsed-file.js'
import { namesDeclaredBy, refLabelsOf } from '../ref-labels/find-labels.js'
import { Pass } from '../rewrite-pass.js'
import {
  addProperties,
  optionNamed,
  optionsExpressions,
  optionsLiteral,
} from '../script/component-options.js'
import { insertAsFirstStatement } from '../script/new-lines.js'
import { renameIdentifier } from '../script/rename.js'
import type { Span } from '../text/spans.js'

/** The globals that a template can see. */
const GLOBALS =
  /^(undefined|NaN|Infinity|is(Finite|NaN)|parse(Float|Int)|(de|en)codeURI(Component)?|Math|Number|Date|Array|Object|Boolean|String|RegExp|Map|Set|JSON|Intl|BigInt|Symbol)$/

/** Rewrites an object expression of the template's scope, so that it means the same in a script. */
function inScriptScope(object: string, read: (name: string) => string): string {
  const text = `(${object})`
  const pass = new Pass(ParsedFile.of(text, 'script', { filename: 'vars.ts' }))
  for (const { node, binding, isType } of pass.file.analysis.references) {
    if (!binding && !isType && !GLOBALS.test(node.name)) renameIdentifier(pass, node, read(node.name))
  }
  return pass.apply().toString()
}

/** Calls `useCssVars`, which sets the properties on mounting, for roots that cannot be given a `:style`. */
export function setVarsOnClient(pass: Pass, object: string, cause: Span): void {
  const { file, imports } = pass
  const { setupScript, analysis } = file
  const options = optionsLiteral(optionsExpressions(file)[0])
  const hook = ['beforeCreate', 'created', 'beforeMount'].find((name) => !optionNamed(file, name))
  const site = setupScript?.program.body[0] ?? (hook && options)
  if (!site) return pass.report(cause, say.cannotRewrite.varsWithNoHome())

  const labelled = refLabelsOf(file).flatMap(({ items }) => items.flatMap(namesDeclaredBy))
  const isVariable = (name: string) =>
    setupScript && (analysis.topScope.lookUp(name) || labelled.some((id) => id.name === name))
  const vm = pass.freshName('vm')
  const values = inScriptScope(object, (name) =>
    isVariable(name) ? `${imports.helper('unref', site)}(${name})` : `${vm}.${name}`,
  )
  const call = `${imports.helper('useCssVars', site)}((${vm}) => ${values})`
  if (setupScript) insertAsFirstStatement(pass, setupScript, call)
  else addProperties(pass, options!, [`${hook}() { ${call}${file.style.semicolon} }`])
  pass.report(cause, say.clientOnlyVars())
}
