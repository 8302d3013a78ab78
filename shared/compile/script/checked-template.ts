// In production a template is compiled into its script, where a type checker reads it. The user's expressions must
// be checked there, and what Vue wrote around them must not. All that this adds goes when the types are stripped.
import type { CallExpression, Function as FunctionNode, Node } from '@babel/types'
import type { Output } from '../../project/host.js'
import { compose } from '../../source/source-maps.js'
import type { CompileTask } from '../compile-task.js'
import { isFunction, LostNarrowing, NARROWING_TYPES, type Wrap } from './lost-narrowing.js'
import { parseScript } from './parse-script.js'

const TYPES = [
  'type __Item<S> = unknown extends S ? any : S extends number ? number : S extends Iterable<infer I> ? I : S[keyof S]',
  'type __Key<S> = unknown extends S ? any : S extends number | Iterable<any> ? number : string extends keyof S ? string : keyof S',
  'type __List = <S>(source: S | null | undefined, render: (item: __Item<S>, key: __Key<S>, index: number, cached: any) => any, ...rest: any[]) => any',
  ...NARROWING_TYPES,
]

/** Exempts the next line, and so the tokens up to the next line break. */
const EXEMPT = '/* @ts-ignore */\n'

export function withCheckableTemplate(output: Output, lang: string, { vue, options }: CompileTask): Output {
  const { compiler } = vue
  const { code, map } = output
  const start = code.lastIndexOf('\nreturn (_ctx') + '\nreturn '.length
  const program = start >= '\nreturn '.length && parseScript(code, lang, compiler, options)
  if (!program) return output
  const helpers = new Set(Array.from(code.matchAll(/\b(\w+) as _\1\b/g), ([, name]) => `_${name}`))
  const edited = new compiler.MagicString(code)
  const wrap: Wrap = (node, before, after) =>
    void edited.appendRight(node.start!, before).prependLeft(node.end!, after)
  const narrowing = new LostNarrowing(code, compiler, wrap)
  compiler.walk(program, {
    enter(node: Node, parent: Node | null) {
      if (!parent || node.start! <= start) return
      // What is added may start with a parenthesis, which would continue the statement before.
      if (node.type === 'ExpressionStatement' && parent.type === 'BlockStatement') wrap(node, ';', '')
      narrowing.enter(node, parent)
      if (node.type === 'CallExpression') loosenHelper(node, helpers, wrap)
      // A line break would end an exemption of Vue's own.
      if (code.endsWith('//@ts-ignore', code.lastIndexOf('\n', node.start!))) return
      if (isFunction(node)) exemptParameters(node, code, wrap)
      exemptIndex(node, parent, wrap)
    },
  })
  edited.append(TYPES.map((type) => `\n// @ts-ignore\n${type}`).join('') + '\n')
  const moved = map && { ...edited.generateMap({ hires: true }), sources: ['script'] }
  return { ...output, code: edited.toString(), map: moved && compose(moved, () => map) }
}

/** The types of Vue's helpers are for render functions that people write, and refuse much that templates allow. */
function loosenHelper({ callee }: CallExpression, helpers: Set<string>, wrap: Wrap): void {
  // `_unref` and `_isRef` give the user's expressions their types.
  if (callee.type !== 'Identifier' || !helpers.has(callee.name) || /^_(unref|isRef)$/.test(callee.name))
    return
  const type = /^_(ssrR|r)enderList$/.test(callee.name) ? '__List' : 'any'
  wrap(callee, '(', ` as any as ${type})`)
}

/** Nothing gives the parameters of a slot or a handler a type, and Vue adds some that are not used. */
function exemptParameters(node: FunctionNode, code: string, wrap: Wrap): void {
  if (node.params.length === 0) return
  // The parentheses keep the line break away from a `return`.
  if (node.type.endsWith('Expression')) wrap(node, `(${EXEMPT}`, ')')
  else wrap(node, EXEMPT, '')
  const start = node.start!
  for (const { index } of code.slice(start, node.params.at(-1)!.end!).matchAll(/\r?\n/g))
    wrap({ start: start + index, end: start + index }, ' /* @ts-ignore */', '')
  wrap(node.body, '\n', '')
}

/** An index whose type Vue has dropped, such as a prop, is an error at the first token of `labels[index]`. */
function exemptIndex(node: Node, parent: Node, wrap: Wrap): void {
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return
  if (!node.computed || /^(String|Numeric)Literal$/.test(node.property.type)) return
  // Parentheses within an optional chain would change where it stops.
  const isOptional = ({ type }: Node): boolean => type.startsWith('Optional')
  if (
    isOptional(node) &&
    (isOptional(parent) || (isOptional(node.object) && !('optional' in node && node.optional)))
  )
    return
  wrap(node, `(${EXEMPT}`, ')')
  wrap({ start: node.start, end: node.object.end }, '(\n', ')')
}
