import type { Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import type { Pass } from '../rewrite-pass.js'
import { COMPILER_MACROS, EMIT_MACROS, macroCalls, type MacroCall } from '../script/compiler-macros.js'
import { objectLiteral } from '../script/new-lines.js'
import { calleeName, propertyNamed } from '../script/nodes.js'
import { currentInstance } from '../script/setup-context.js'
import { contains } from '../text/spans.js'
import type { Piece } from '../text/text-editor.js'
import type { EarlySetup } from './early-setup.js'
import { mergeDeclared } from './merge-declared.js'
import { runtimeEmits, typedProps } from './runtime-declarations.js'

/** What a `setup()` function needs in place of the macros and `declare`s of `<script setup>`. */
export interface LoweredMacros {
  /** New options, as `key: value`. */
  options: Piece[][]
  parameters: string[]
  /** The statements that the options and parameters replace. */
  spent: Set<Node>
}

/** Gives the macro's variable the value that `setup()` receives. */
function bindResult(pass: Pass, { parameters }: EarlySetup, macro: MacroCall, lowered: LoweredMacros): void {
  const { call, statement, declarator } = macro
  if (!declarator) return void lowered.spent.add(statement)
  const isProps = calleeName(call) === 'defineProps'
  if (declarator.id.type !== 'Identifier')
    return pass.report(declarator, say.cannotRewrite.destructuredProps())
  const { name } = declarator.id
  const given = isProps ? parameters.props : parameters.context?.get('emit')
  const position = isProps ? 0 : 1
  const isAlone = statement.type === 'VariableDeclaration' && statement.declarations.length === 1
  if (isAlone && (given === name || !parameters.nodes[position])) {
    if (given !== name)
      lowered.parameters[position] = isProps ? name : name === 'emit' ? '{ emit }' : `{ emit: ${name} }`
    lowered.spent.add(statement)
  } else {
    pass.editor.remove(call)
    pass.editor.suffix(call.start!, given ?? `${currentInstance(pass, call)}.${isProps ? 'props' : 'emit'}`)
  }
}

export function macrosToOptions(pass: Pass, setup: EarlySetup): LoweredMacros {
  const { file } = pass
  const { declared, script } = setup
  const lowered: LoweredMacros = {
    options: [],
    parameters: [...setup.parameters.texts],
    spent: new Set(declared.statements),
  }
  const addOption = (key: string, value: Piece, cause: Node) => {
    const isTaken =
      (setup.options && propertyNamed(setup.options, key)) ||
      lowered.options.some(([start]) => start === `${key}: `)
    if (isTaken) pass.report(cause, say.cannotRewrite.optionTwice(key))
    lowered.options.push([`${key}: `, value])
  }
  const runtimeProps = (type: Node) => {
    const entries = typedProps(pass, type).map(({ entry }) => entry())
    return objectLiteral(file, entries, file.style.indent)
  }

  for (const [key, types] of [
    ['props', declared.props],
    ['emits', declared.emit],
  ] as const) {
    const option = setup.options && propertyNamed(setup.options, key)
    if (!types || (option && mergeDeclared(pass, option, types))) continue
    const value = key === 'props' ? runtimeProps(types.type!) : runtimeEmits(pass, types)
    if (option) pass.editor.replace(option, `${key}: ${value}`)
    else addOption(key, value, types.statements[0])
  }
  if (declared.props && !setup.parameters.nodes[0]) lowered.parameters[0] = declared.props.name
  if (declared.emit && !setup.parameters.nodes[1]) lowered.parameters[1] = '{ emit }'

  for (const macro of macroCalls(script, [...COMPILER_MACROS, ...EMIT_MACROS])) {
    const { call } = macro
    const name = calleeName(call)!
    if (name !== 'defineProps' && !EMIT_MACROS.includes(name)) {
      pass.report(call, say.cannotRewrite.macroInSetupFunction(name))
      continue
    }
    const type = call.typeParameters?.params[0]
    if (type && name === 'defineProps') addOption('props', runtimeProps(type), type)
    else if (type) addOption('emits', runtimeEmits(pass, { type, signatures: [] }), call)
    else if (call.arguments[0]) addOption(name === 'defineProps' ? 'props' : 'emits', call.arguments[0], call)
    refuseLocals(pass, call.arguments[0])
    bindResult(pass, setup, macro, lowered)
  }
  pass.imports.dropCompilerMacros([...COMPILER_MACROS, ...EMIT_MACROS])
  lowered.parameters = Array.from(lowered.parameters, (parameter) => parameter ?? pass.freshName('_props'))
  return lowered
}

/** Refuses options that use a variable of `setup()`: options are made once, before any `setup()` runs. */
export function refuseLocals(pass: Pass, options: Node | undefined): void {
  const { analysis } = pass.file
  for (const { node, binding, isType } of options ? analysis.referencesIn(options) : []) {
    if (isType || binding?.scope !== analysis.topScope || contains(options!, binding.declarations[0]))
      continue
    pass.report(node, say.cannotRewrite.localInOptions(node.name))
  }
}
