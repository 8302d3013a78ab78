import type { Node } from '@babel/types'
import { textOf } from '../text/spans.js'
import type { Analysis } from './analysis.js'
import type { Script } from './parse.js'

/** The habits of a file's author, which new code follows. */
export interface CodeStyle {
  quote: string
  /** What ends a statement: a semicolon or nothing. */
  semicolon: string
  /** One level of indentation. */
  indent: string
}

function takesSemicolon(node: Node): boolean {
  if (node.type === 'ExportNamedDeclaration') return !node.declaration || takesSemicolon(node.declaration)
  return /^(Import|Variable)Declaration$|^(Expression|Labeled)Statement$/.test(node.type)
}

function indentStep(code: string): string {
  const widths = Array.from(code.matchAll(/^[ \t]*(?=[^\s*])/gm), ([indentation]) => indentation)
  const deeper = widths.findIndex((width, line) => line > 0 && width.length > widths[line - 1].length)
  return deeper < 0 ? '  ' : widths[deeper].slice(widths[deeper - 1].length)
}

export function codeStyleOf(text: string, scripts: readonly Script[], analysis: Analysis): CodeStyle {
  const strings = analysis.nodesOfType('StringLiteral')
  const sample = strings.find((node) => analysis.parentOf(node)?.type !== 'JSXAttribute')
  const reExport = analysis.nodesOfType('ExportNamedDeclaration').find(({ source }) => source)?.source

  let statements: Node[] = scripts.flatMap(({ program }) => program.body).filter(takesSemicolon)
  if (statements.length === 0) {
    const loopless = (node: Node) => !analysis.parentOf(node)!.type.startsWith('For')
    statements = analysis.nodesOfType('VariableDeclaration', 'ExportDefaultDeclaration').filter(loopless)
  }
  const closed = statements.filter(({ end }) => /^\S;$/.test(text.slice(end! - 2, end!)))

  return {
    quote: text[(reExport ?? sample)?.start ?? -1] ?? "'",
    semicolon: closed.length * 2 > statements.length ? ';' : '',
    indent: indentStep(scripts.map(({ content }) => textOf(text, content)).join('\n')),
  }
}
