import type { ExportDefaultDeclaration, Node, ObjectExpression } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { prependItems } from '../text/comma-lists.js'
import { macroCalls } from './compiler-macros.js'
import { calleeName, keyOf, propertyNamed, unwrap } from './nodes.js'
import type { Script } from './parse.js'

export const defaultExportOf = (script: Script | undefined): ExportDefaultDeclaration | undefined =>
  script?.program.body.find((statement) => statement.type === 'ExportDefaultDeclaration')

/** The object literal that an expression is, with or without `defineComponent()` around it. */
export function optionsLiteral(expression: Node | undefined): ObjectExpression | undefined {
  const node = expression && unwrap(expression)
  if (node?.type === 'CallExpression' && calleeName(node) === 'defineComponent')
    return optionsLiteral(node.arguments[0])
  return node?.type === 'ObjectExpression' ? node : undefined
}

/** The expressions that give a component its options: default exports, and the argument of `defineOptions()`. */
export function optionsExpressions({ scripts, setupScript }: ParsedFile): Node[] {
  const defined = setupScript ? macroCalls(setupScript, ['defineOptions']) : []
  return [
    ...defined.flatMap(({ call }) => call.arguments.slice(0, 1)),
    ...scripts.flatMap((script) => defaultExportOf(script)?.declaration ?? []),
  ]
}

export function optionNamed(file: ParsedFile, name: string): Node | undefined {
  const literals = optionsExpressions(file).flatMap((expression) => optionsLiteral(expression) ?? [])
  return literals.map((literal) => propertyNamed(literal, name)).find(Boolean)
}

/** The properties of the `components` or `directives` option, by their keys. */
export function registered(
  file: ParsedFile,
  option: 'components' | 'directives',
): Map<string | undefined, Node> {
  const property = optionNamed(file, option)
  const registry = property?.type === 'ObjectProperty' ? optionsLiteral(property.value) : undefined
  return new Map(registry?.properties.map((entry) => [keyOf(entry), entry]))
}

/** Adds properties to an object, which need not be a literal. */
export function addProperties({ editor }: Pass, object: Node, entries: readonly string[]): void {
  const literal = optionsLiteral(object)
  if (!literal) editor.wrap(object, '{ ...', `, ${entries.join(', ')} }`)
  else if (literal.properties.length > 0) prependItems(editor, literal.properties[0], entries)
  else editor.suffix(literal.start! + 1, ` ${entries.join(', ')} `)
}
