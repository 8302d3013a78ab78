import type * as ts from 'typescript'
import type { TypeScript } from './find-typescript.js'

const MARK = '@vue-ignore'
/** No longer than the shortest comment with the mark, and fit to follow `extends`. */
const NOTHING = 'Pick<{},never>'

export function isMarked(node: ts.Node, file = node.getSourceFile()): boolean {
  return file.text.slice(node.pos, node.getStart(file)).includes(MARK)
}

/** Empties each marked type that props would come from, and moves no offset. A prop's own type is left as it is. */
export function withoutIgnoredTypes(ts: TypeScript, name: string, text: string): string {
  if (!text.includes(MARK)) return text
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest)
  const visit = (node: ts.Node): void => {
    if (ts.isTypeElement(node)) return
    // A mark before `A & B` is about `A`.
    const isList = ts.isIntersectionTypeNode(node) || ts.isUnionTypeNode(node)
    if (!ts.isTypeNode(node) || isList || !isMarked(node, file)) return ts.forEachChild(node, visit)
    text = text.slice(0, node.pos) + ` ${NOTHING}`.padEnd(node.end - node.pos) + text.slice(node.end)
  }
  visit(file)
  return text
}
