// Vue can scope SCSS and Less as written, but only the rules that it sees. Mixins and imports bring others.
import type { ChildNode, CssSyntaxError } from 'postcss'
import { type Position, SourceFile } from '../../shared/source/index.js'

const LINE_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^)]*\)|\/\*[^]*?\*\/)|\/\/.*/g

/** PostCSS would take a `//` comment for part of the next selector. */
export const withoutLineComments = (text: string): string =>
  text.replace(LINE_COMMENT, (whole, kept?: string) => kept ?? ' '.repeat(whole.length))

const isImport = (node: ChildNode): boolean =>
  node.type === 'atrule' && /^(use|forward|import)$/.test(node.name)

/** Whether compiling leaves it the selectors that it has now. Less's mixin calls look like the first two. */
function keepsItsSelectors(node: ChildNode): boolean {
  if (node.type === 'decl') return !/^[.#&]/.test(node.prop)
  if (node.type === 'atrule')
    return (
      !/^(include|extend|at-root|plugin)$/.test(node.name) && !/^[\w-]+ ?\(\)$/.test(node.name + node.params)
    )
  return node.type !== 'rule' || !/[#@]\{|&[\w-]|:extend\b|\swhen\b|:$/.test(node.selector)
}

/** The place of the first thing whose rules would escape. `bringsRules` gets the imports up to each one. */
export async function findEscapingRules(
  text: string,
  bringsRules: (imports: string) => Promise<boolean>,
): Promise<Position | undefined> {
  const nodes: ChildNode[] = []
  try {
    const { parse } = require('postcss') as typeof import('postcss')
    parse(text, { map: { prev: false } }).walk((node) => void nodes.push(node))
  } catch (thrown) {
    const { line = 1, column = 1 } = thrown as CssSyntaxError
    return { line, column: column - 1 }
  }
  let imports = ''
  for (const node of nodes) {
    const escapes = isImport(node) ? await bringsRules((imports += `${node};\n`)) : !keepsItsSelectors(node)
    if (escapes) return new SourceFile('', text).positionAt(node.source!.start!.offset)
  }
}
