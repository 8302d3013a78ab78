import type { CallExpression, Node } from '@babel/types'
import { keyOf } from '../dialects/script/nodes.js'
import { camelize, capitalize } from '../dialects/text/spelling.js'
import * as say from '../messages/catalogue/index.js'
import type { Code } from './reading/code.js'
import { hasOption, hasUnseenNames, macroCalls, namesIn } from './reading/declarations.js'
import { slipBetween } from './reading/slips.js'
import type { Subject } from './reading/subject.js'

const EMIT_VARIABLE = /defineEmits(?<=([\w$]+)\s*=\s*defineEmits)/
const FIRST_STRING = /^\(\s*['"]([^'"]+)/

/** `emit('svae')`, which Vue names only when it runs. */
export function check(subject: Subject): void {
  const setup = subject.scripts.find(({ isSetup }) => isSetup)
  if (!setup?.text.includes('defineEmits')) return
  const variable = EMIT_VARIABLE.exec(setup.text)?.[1]
  const expressions = subject.expressions.filter(
    ({ text }) => text.includes('$emit') || (variable && text.includes(variable)),
  )
  const emitting = setup.isChecked ? expressions : [setup, ...expressions]
  const [call] = emitting.length > 0 ? macroCalls(subject, 'defineEmits') : []
  if (!call) return
  const events = declaredEvents(call, subject)
  if (!events.every((event) => event !== undefined)) return

  const isLacking = (event: string): boolean => {
    if (events.includes(event) || events.map(camelize).includes(camelize(event))) return false
    // A prop `onSave` declares the event too. In Vue's bindings, a function of that name hides the prop.
    const prop = `on${capitalize(camelize(event))}`
    const isProp =
      Object.entries(subject.bindings).some(([name, kind]) => camelize(name) === prop && kind === 'props') ||
      ["'", '"', ':', '?'].some((after) => setup.text.includes(prop + after))
    return !isProp && !hasUnseenNames(subject) && !hasOption(subject, 'emits')
  }
  const look = (code: Code, name: string): void => {
    if (!code.text.includes(name)) return
    const written = code.text.split(name).map((rest) => FIRST_STRING.exec(rest)?.[1])
    if (!written.some((event) => event && isLacking(event))) return
    for (const { node, parents, index } of code.usesOf(name)) {
      const [parent] = parents
      const event =
        parent.type === 'CallExpression' && parent.callee === node ? parent.arguments[0] : undefined
      if (event?.type !== 'StringLiteral' || !isLacking(event.value)) continue
      const meant = events.find((each) => slipBetween(event.value, each))
      code.add(say.undeclaredEvent(event.value, meant), index + event.start! - node.start! + 1)
    }
  }
  for (const expression of expressions) look(expression, '$emit')
  if (variable) for (const code of emitting) look(code, variable)
}

function declaredEvents(call: CallExpression, subject: Subject): (string | undefined)[] {
  const type = (call.typeParameters ?? call.typeArguments)?.params[0]
  const ofModels = macroCalls(subject, 'defineModel').map(({ arguments: [name] }) => {
    if (name?.type === 'TemplateLiteral') return undefined
    return `update:${name?.type === 'StringLiteral' ? name.value : 'modelValue'}`
  })
  return [...(type ? eventsOfType(type, subject) : namesIn(call.arguments[0])), ...ofModels]
}

/** An event that cannot be read from this file's own text is `undefined`. */
function eventsOfType(type: Node | null | undefined, subject: Subject, depth = 0): (string | undefined)[] {
  const within = (node?: Node | null) => (depth < 9 ? eventsOfType(node, subject, depth + 1) : [undefined])
  switch (type?.type) {
    case 'TSTypeLiteral':
      return type.members.flatMap(within)
    case 'TSInterfaceDeclaration':
      return type.extends?.length ? [undefined] : type.body.body.flatMap(within)
    case 'TSPropertySignature':
    case 'TSMethodSignature':
      return [keyOf(type)]
    case 'TSCallSignatureDeclaration':
    case 'TSFunctionType':
      return within(type.parameters[0]?.typeAnnotation)
    case 'TSTypeAnnotation':
    case 'TSTypeAliasDeclaration':
      return within(type.typeAnnotation)
    case 'TSUnionType':
    case 'TSIntersectionType':
      return type.types.flatMap(within)
    case 'TSLiteralType':
      return [type.literal.type === 'StringLiteral' ? type.literal.value : undefined]
    case 'TSTypeReference': {
      const name = type.typeName.type === 'Identifier' && type.typeName.name
      const declarations = subject.scripts
        .flatMap((script) => script.statements() ?? [])
        .map((node) => (node.type === 'ExportNamedDeclaration' && node.declaration) || node)
        .filter((node) => 'id' in node && node.id?.type === 'Identifier' && node.id.name === name)
      return declarations.length > 0 ? declarations.flatMap(within) : [undefined]
    }
    default:
      return [undefined]
  }
}
