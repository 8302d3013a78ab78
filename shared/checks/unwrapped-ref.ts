import type { Node } from '@babel/types'
import { calleeName, keyOf, unwrap } from '../dialects/script/nodes.js'
import * as say from '../messages/catalogue/index.js'
import { countWord, type Expression, memberOf, type Mention } from './reading/code.js'
import type { Subject } from './reading/subject.js'

const BEFORE_VALUE = /(?<![\w$.])[\w$]+(?=\??\.value\b)/g
const PRIMITIVE =
  /^((String|Numeric|Boolean|BigInt|Null|Template)Literal|(Unary|Binary|Update)Expression|TSLiteralType|TS(String|Number|Boolean|BigInt|Null|Undefined)Keyword)$/

/** `count.value` in a template. A ref that starts as `''` may later hold an object, so every write is looked at. */
export function check(subject: Subject): void {
  const answers = new Map<string, boolean>()
  for (const expression of subject.expressions) {
    if (!expression.text.includes('.value')) continue
    for (const name of new Set(expression.text.match(BEFORE_VALUE))) {
      if (expression.locals.includes(name)) continue
      if (!answers.has(name)) answers.set(name, holdsPrimitive(name, subject))
      for (const use of answers.get(name) ? expression.usesOf(name) : [])
        if (memberOf(use)?.name === 'value') expression.add(say.unwrappedRef(name), use.index)
    }
  }
}

function holdsPrimitive(name: string, subject: Subject): boolean {
  const [script, other] = subject.scripts.filter(({ text }) => countWord(name, text))
  const made = new RegExp(`${name.replaceAll('$', '\\$')}\\s*=\\s*(ref|shallowRef|computed|defineModel)\\b`)
  if (!script || other || !made.test(script.text)) return false
  const mentions = script.mentionsOf(name).filter((mention) => !isAnotherObjectsKey(mention))
  const [declaration, rival] = mentions.filter(
    ({ node, parents: [parent] }) => 'id' in parent && parent.id === node,
  )
  if (!declaration || rival) return false
  const [declarator, , around] = declaration.parents
  const call = declarator.type === 'VariableDeclarator' ? declarator.init : undefined
  const reachesTemplate = script.isSetup ? around?.type === 'Program' : mentions.some(isReturnedBySetup)
  if (!reachesTemplate || call?.type !== 'CallExpression') return false

  const type = (call.typeParameters ?? call.typeArguments)?.params[0]
  const [first] = call.arguments
  if (type) return isPrimitive(type)
  if (calleeName(call) === 'computed')
    return first?.type === 'ArrowFunctionExpression' && isPrimitive(first.body)
  if (calleeName(call) === 'defineModel' || first?.type === 'NullLiteral' || !isPrimitive(first)) return false
  return mentions.every((each) => each === declaration || isHarmless(each)) && !templateMayFill(name, subject)
}

/** Code that is handed the ref itself may put anything in it. */
function isHarmless(mention: Mention): boolean {
  const [parent, outer] = mention.parents
  if (memberOf(mention)?.name === 'value') return staysPrimitive(parent, outer)
  return calleeName(parent) === 'watch' || isReturnedBySetup(mention)
}

function templateMayFill(name: string, { expressions, markup }: Subject): boolean {
  const fills = (expression: Expression): boolean =>
    (expression.takesAnyValue && expression.text.trim() === name) ||
    expression.usesOf(name).some(({ node, parents }) => !staysPrimitive(node, parents[0]))
  return (
    markup.includes(`ref="${name}"`) || expressions.some((each) => each.text.includes(name) && fills(each))
  )
}

function isPrimitive(node: Node | undefined): boolean {
  if (node?.type === 'TSUnionType') return node.types.every(isPrimitive)
  if (node?.type === 'ConditionalExpression')
    return isPrimitive(node.consequent) && isPrimitive(node.alternate)
  return PRIMITIVE.test(node?.type ?? '')
}

function staysPrimitive(target: Node, parent: Node): boolean {
  if (parent.type === 'AssignmentExpression' && parent.left === target)
    return !/^(|\|\||&&|\?\?)=$/.test(parent.operator) || isPrimitive(parent.right)
  // A cast may hide a write, and a pattern is one.
  return unwrap(parent) === parent && !/Pattern$/.test(parent.type)
}

function isAnotherObjectsKey({ node, parents: [parent] }: Mention): boolean {
  if ('object' in parent && 'property' in parent && parent.property === node)
    return parent.object.type !== 'ThisExpression'
  return parent.type === 'ObjectProperty' && parent.key === node && !parent.shorthand
}

function isReturnedBySetup({ parents: [property, , statement, , method, holder] }: Mention): boolean {
  const isShorthand = property.type === 'ObjectProperty' && property.shorthand
  return (
    isShorthand &&
    statement?.type === 'ReturnStatement' &&
    [method, holder].some((node) => node && keyOf(node) === 'setup')
  )
}
