import type { SFCTemplateBlock } from '@vue/compiler-sfc'
import { variablesIn } from '../../dialects/sfc/expression-variables.js'
import { camelize } from '../../dialects/text/spelling.js'
import { Expression, type Parser } from './code.js'
import type { Passage, Subject } from './subject.js'

type Root = NonNullable<SFCTemplateBlock['ast']>
type Child = Root['children'][number]
type Element = Extract<Child, { type: typeof ELEMENT }>
type Directive = Extract<Element['props'][number], { type: typeof DIRECTIVE }>
type Value = Directive['exp']

const ELEMENT = 1
const SIMPLE_EXPRESSION = 4
const INTERPOLATION = 5
const DIRECTIVE = 7
const COMPONENT = 1
const LOOP_HEAD = /^[^]*?\s(?:in|of)\s/

const isDirective = (prop: Element['props'][number]): prop is Directive => prop.type === DIRECTIVE
const textOf = (value: Value): string => (value?.type === SIMPLE_EXPRESSION ? value.content : '')

/** Takes what the checks need out of a tree that Vue has parsed, and that it will change when it compiles it. */
export function readTemplate(
  root: Root,
  add: Passage['add'],
  parser: Parser,
): Pick<Subject, 'tags' | 'expressions'> {
  const tags: Passage[] = []
  const expressions: Expression[] = []

  function read(value: Value, locals: string[], text = textOf(value), from = 0): Expression | undefined {
    if (!value) return undefined
    const { source, start } = value.loc
    const place: Passage['add'] = (message, index) =>
      add(message, start.offset + indexAsWritten(text, from + index, source))
    const expression = new Expression(text.slice(from), place, parser)
    expression.locals = locals
    expressions.push(expression)
    return expression
  }

  function visit(node: Child, locals: string[]): void {
    if (node.type === INTERPOLATION) read(node.content, locals)
    if (node.type !== ELEMENT) return
    const { offset } = node.loc.start
    if (node.tagType === COMPONENT) tags.push({ text: node.tag, add: (message) => add(message, offset + 1) })

    const directives = node.props.filter(isDirective)
    for (const { name, exp } of directives) {
      if (name === 'slot') locals = [...locals, ...variablesIn(textOf(exp))]
      if (name !== 'for') continue
      const head = LOOP_HEAD.exec(textOf(exp))?.[0] ?? ''
      read(exp, locals, textOf(exp), head.length)
      locals = [...locals, ...variablesIn(head).slice(0, -1)]
    }
    for (const { name, exp, arg } of directives) {
      if (arg?.type === SIMPLE_EXPRESSION && !arg.isStatic) read(arg, locals)
      else if (name === 'bind' && !exp) read(arg, locals, camelize(textOf(arg)))
      const expression = name === 'for' || name === 'slot' ? undefined : read(exp, locals)
      if (expression && name === 'model') expression.takesAnyValue = !isTextField(node)
    }
    for (const child of node.children) visit(child, locals)
  }

  for (const child of root.children) visit(child, [])
  return { tags, expressions }
}

/** A radio button or a checkbox gives its model whatever is bound to it. */
function isTextField({ tag, props }: Element): boolean {
  const bindsValue = props.some(({ loc }) => /^(v-bind=|(v-bind)?:(true-|false-)?value)/.test(loc.source))
  return (tag === 'input' || tag === 'textarea') && !bindsValue
}

/** Vue has decoded the entities in `text`, such as the `&amp;` that Pug writes, so a word is found by its count. */
function indexAsWritten(text: string, index: number, written: string): number {
  const [word] = /^[\w$]+|/.exec(text.slice(index))!
  const earlier = text.slice(0, index).split(word).length
  const parts = written.split(word)
  return word && parts.length > earlier ? parts.slice(0, earlier).join(word).length : 0
}
