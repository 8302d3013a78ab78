import type { Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import type { Edit } from '../edit.js'
import { COMPILER_MACROS, EMIT_MACROS, macroCalls, type MacroCall } from '../script/compiler-macros.js'
import { objectLiteral } from '../script/new-lines.js'
import { calleeName, propertyNamed } from '../script/nodes.js'
import { currentInstance } from '../script/setup-context.js'
import type { Piece } from '../text/editor.js'
import { contains } from '../text/spans.js'
import type { EarlySetup } from './early-setup.js'
import { mergeDeclared } from './merge-declared.js'
import { runtimeEmits, typedProps } from './runtime-declarations.js'

/** What a `setup()` function needs in place of the macros and `declare`s of `<script setup>`. */
export interface LoweredMacros {
  /** New options, as `key: value`. */
  options: Piece[][]
  parameters: string[]
  /** The statements that have no more to say. */
  spent: Set<Node>
}

/** Gives the macro's variable the value that `setup()` receives. */
function bindResult(edit: Edit, { parameters }: EarlySetup, macro: MacroCall, lowered: LoweredMacros): void {
  const { call, statement, declarator } = macro
  if (!declarator) return void lowered.spent.add(statement)
  const isProps = calleeName(call) === 'defineProps'
  if (declarator.id.type !== 'Identifier')
    return edit.report(declarator, say.cannotRewrite.destructuredProps())
  const { name } = declarator.id
  const given = isProps ? parameters.props : parameters.context?.get('emit')
  const position = isProps ? 0 : 1
  const isAlone = statement.type === 'VariableDeclaration' && statement.declarations.length === 1
  if (isAlone && (given === name || !parameters.nodes[position])) {
    if (given !== name)
      lowered.parameters[position] = isProps ? name : name === 'emit' ? '{ emit }' : `{ emit: ${name} }`
    lowered.spent.add(statement)
  } else {
    edit.editor.remove(call)
    edit.editor.suffix(call.start!, given ?? `${currentInstance(edit, call)}.${isProps ? 'props' : 'emit'}`)
  }
}

export function macrosToOptions(edit: Edit, setup: EarlySetup): LoweredMacros {
  const { file } = edit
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
    if (isTaken) edit.report(cause, say.cannotRewrite.optionTwice(key))
    lowered.options.push([`${key}: `, value])
  }
  const runtimeProps = (type: Node) => {
    const entries = typedProps(edit, type).map(({ entry }) => entry())
    return objectLiteral(file, entries, file.style.indent)
  }

  for (const [key, types] of [
    ['props', declared.props],
    ['emits', declared.emit],
  ] as const) {
    const option = setup.options && propertyNamed(setup.options, key)
    if (!types || (option && mergeDeclared(edit, option, types))) continue
    const value = key === 'props' ? runtimeProps(types.type!) : runtimeEmits(edit, types)
    if (option) edit.editor.replace(option, `${key}: ${value}`)
    else addOption(key, value, types.statements[0])
  }
  if (declared.props && !setup.parameters.nodes[0]) lowered.parameters[0] = declared.props.name
  if (declared.emit && !setup.parameters.nodes[1]) lowered.parameters[1] = '{ emit }'

  for (const macro of macroCalls(script, [...COMPILER_MACROS, ...EMIT_MACROS])) {
    const { call } = macro
    const name = calleeName(call)!
    if (name !== 'defineProps' && !EMIT_MACROS.includes(name)) {
      edit.report(call, say.cannotRewrite.macroInSetupFunction(name))
      continue
    }
    const type = call.typeParameters?.params[0]
    if (type && name === 'defineProps') addOption('props', runtimeProps(type), type)
    else if (type) addOption('emits', runtimeEmits(edit, { type, signatures: [] }), call)
    else if (call.arguments[0]) addOption(name === 'defineProps' ? 'props' : 'emits', call.arguments[0], call)
    refuseLocals(edit, call.arguments[0])
    bindResult(edit, setup, macro, lowered)
  }
  edit.imports.dropCompilerMacros([...COMPILER_MACROS, ...EMIT_MACROS])
  lowered.parameters = Array.from(lowered.parameters, (parameter) => parameter ?? edit.freshName('_props'))
  return lowered
}

/** Options are made once, before any `setup()` runs. */
export function refuseLocals(edit: Edit, options: Node | undefined): void {
  const { analysis } = edit.file
  for (const { node, binding, isType } of options ? analysis.referencesIn(options) : []) {
    if (isType || binding?.scope !== analysis.topScope || contains(options!, binding.declarations[0]))
      continue
    edit.report(node, say.cannotRewrite.localInOptions(node.name))
  }
}
