import type { Node } from '@babel/types'
import type { Pass } from '../rewrite-pass.js'
import type { Analysis } from '../script/analysis.js'
import { guardStatementStart } from '../script/statements.js'
import { between } from '../text/spans.js'
import { quoted } from '../text/spelling.js'

function isCalled(analysis: Analysis, node: Node): boolean {
  const callee = analysis.wrapped(node)
  const parent = analysis.parentOf(callee)
  if (parent?.type === 'TaggedTemplateExpression') return parent.tag === callee
  if (parent?.type !== 'CallExpression' && parent?.type !== 'OptionalCallExpression') return false
  // The grammar of decorators has no room for parentheses before the arguments.
  return parent.callee === callee && analysis.parentOf(parent)?.type !== 'Decorator'
}

/** Gives a shorthand property its key, now that its value is about to change. */
export function spellOutShorthand({ file, editor }: Pass, node: Node & { name: string }): void {
  if (!file.analysis.isShorthand(node)) return
  // `__proto__: value` would set the prototype, where the shorthand made a key.
  const key = node.name === '__proto__' ? `[${quoted(node.name, file.style.quote)}]` : node.name
  editor.prefix(node.start!, `${key}: `)
}

/** TypeScript narrows `f.value` by the tests and assignments before it, and never `unref(f)`. */
function mayBeNarrowed({ file }: Pass, node: Node & { name: string }): boolean {
  const { analysis } = file
  if (!file.scriptAt(node).language.typescript) return false
  const uses = analysis.bindingOf(node)?.references ?? analysis.globalReferences(node.name)
  return !uses.every((use) => isCalled(analysis, use.node))
}

/**
 * Makes one use of a variable go through the ref that it holds. `ignoresThis` says whether every function that
 * it can hold is known not to read `this`.
 */
export function readThroughRef(pass: Pass, node: Node & { name: string }, ignoresThis = () => false): void {
  const { analysis } = pass.file
  // `f.value()` would pass the ref as `this`.
  const isForReader = pass.options.purpose === 'migration'
  const hidesReceiver = isCalled(analysis, node) && !(isForReader && ignoresThis())
  if (hidesReceiver && isForReader && !mayBeNarrowed(pass, node))
    return pass.editor.wrap(node, `${pass.imports.helper('unref', node)}(`, ')')

  const hasAnnotation = node.type === 'Identifier' && node.typeAnnotation
  const name = hasAnnotation ? between(node.start!, node.start! + node.name.length) : node
  pass.editor.suffix(name.end!, '.value')
  spellOutShorthand(pass, node)
  if (!hidesReceiver) return
  // TypeScript allows `(0, …)` only right before the arguments.
  pass.editor.wrap(name, analysis.wrapped(node) === node ? '(0, ' : '(void 0, ', ')')
  guardStatementStart(pass, node)
}
