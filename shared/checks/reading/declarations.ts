import type { CallExpression, Node } from '@babel/types'
import { optionsLiteral } from '../../dialects/script/component-options.js'
import { calleeName, keyOf, unwrap } from '../../dialects/script/nodes.js'
import { camelize } from '../../dialects/text/spelling.js'
import type { Subject } from './subject.js'

/** A name that cannot be read is `undefined`. */
type Names = (string | undefined)[]

export interface Declarations {
  variables: string[]
  /** The keys of the option `components`. */
  registered: string[]
}

export function macroCalls({ scripts }: Subject, macro: string): CallExpression[] {
  const calls: CallExpression[] = []
  const look = (node: Node | null | undefined): void => {
    if (calleeName(node) === macro) calls.push(unwrap(node!) as CallExpression)
  }
  const setup = scripts.find(({ isSetup, text }) => isSetup && text.includes(macro))
  for (const statement of setup?.statements() ?? []) {
    if (statement.type === 'ExpressionStatement') look(statement.expression)
    if (statement.type === 'VariableDeclaration') for (const { init } of statement.declarations) look(init)
  }
  return calls
}

/** The strings of an array, or the keys of an object. */
export function namesIn(list: Node | null | undefined): Names {
  const node = list && unwrap(list)
  if (node?.type === 'ArrayExpression')
    return node.elements.map((item) => (item?.type === 'StringLiteral' ? item.value : undefined))
  if (node?.type !== 'ObjectExpression') return [undefined]
  return node.properties.flatMap((property) => {
    if (property.type !== 'SpreadElement') return keyOf(property)
    // Vuex's and Pinia's `...mapState(…, ['count'])`.
    const isMapped = /^map[A-Z]/.test(calleeName(property.argument) ?? '')
    return namesIn(isMapped ? (unwrap(property.argument) as CallExpression).arguments.at(-1) : undefined)
  })
}

/** What the plain script exports as its options, or `undefined` if that cannot be read. */
function exportedOptions({ scripts }: Subject): (Node | undefined)[] {
  const script = scripts.find(({ isSetup }) => !isSetup)
  const found = script?.statements()?.find((statement) => statement.type === 'ExportDefaultDeclaration')
  return found || (script && scripts.length === 1) ? [found?.declaration] : []
}

const allOptions = (subject: Subject): (Node | undefined)[] => [
  ...exportedOptions(subject),
  ...macroCalls(subject, 'defineOptions').map((call) => call.arguments[0]),
]

function returnedBy(method: Node): Node | null | undefined {
  if (!('params' in method && 'body' in method) || !method.body) return undefined
  if (method.body.type !== 'BlockStatement') return method.body
  return method.body.body.find((statement) => statement.type === 'ReturnStatement')?.argument
}

function namesInOptions(options: Node | undefined): { variables: Names; registered: Names } {
  const literal = optionsLiteral(options)
  let variables: Names = literal ? [] : [undefined]
  let registered: Names = []
  for (const property of literal?.properties ?? []) {
    const key = keyOf(property)
    const value = property.type === 'ObjectProperty' ? property.value : property
    if (!key || key === 'mixins' || key === 'extends') variables.push(undefined)
    else if (key === 'components') registered = namesIn(value)
    else if (key === 'data' || key === 'setup') variables = variables.concat(namesIn(returnedBy(value)))
    else if (/^(props|inject|computed|methods)$/.test(key)) variables = variables.concat(namesIn(value))
  }
  return { variables, registered }
}

/**
 * Vue's own bindings miss the options inside `defineComponent()`, and the components that they register.
 * Gives nothing for options that cannot all be read.
 */
export function declarationsOf(subject: Subject): Declarations | undefined {
  const { variables = [], registered = [] } = exportedOptions(subject).map(namesInOptions)[0] ?? {}
  if (variables.includes(undefined)) return undefined
  const readable = (names: Names): string[] =>
    names.filter((name) => name !== undefined).map((name) => (name.includes('-') ? camelize(name) : name))
  return {
    variables: readable(variables.concat(Object.keys(subject.bindings))),
    registered: readable(registered),
  }
}

/** Whether the component may have names that cannot be read here, as from a mixin. */
export function hasUnseenNames(subject: Subject): boolean {
  const props = macroCalls(subject, 'defineProps').flatMap((call) => call.arguments.map(namesIn))
  const lists = allOptions(subject).flatMap((options) => Object.values(namesInOptions(options)))
  return [...props, ...lists].some((names) => names.includes(undefined))
}

export function hasOption(subject: Subject, name: string): boolean {
  return allOptions(subject).some((options) => namesIn(optionsLiteral(options)).includes(name))
}
