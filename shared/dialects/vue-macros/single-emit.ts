// Vue 3.0's `defineEmit` declares all events. Vue Macros' declares one, by default named after its variable.
import type { CallExpression, Node } from '@babel/types'
import * as say from '../../messages/catalogue/index.js'
import { problemAt, type Problem } from '../contract.js'
import { isMacroModule } from '../dropped-names.js'
import type { ParsedFile } from '../parsed-file.js'
import { macroCalls } from '../script/compiler-macros.js'
import { annotatedType } from '../script/nodes.js'

export interface DefineEmitCall {
  callee: Node
  owner: 'vue' | 'vue-macros' | 'either'
}

/** A variable with such a name holds Vue's `emit`, since no event would be named so. */
const NAME_OF_EMIT = /^[$_]?(emits?|emit(ter|Events?|Fn)|\w+Emits?)$/

function ownerOfType(type: Node | undefined): DefineEmitCall['owner'] {
  if (type?.type === 'TSTupleType' || type?.type === 'TSArrayType') return 'vue-macros'
  const signatures = type?.type === 'TSTypeLiteral' ? type.members : type ? [type] : []
  if (signatures.length > 1) return 'vue'
  const [signature] = signatures
  if (signature?.type !== 'TSFunctionType' && signature?.type !== 'TSCallSignatureDeclaration')
    return 'either'
  // Vue's signature starts with the name of the event, and Vue Macros' with its payload.
  const [first] = signature.parameters
  const written = first && annotatedType(first)
  const [kind] = !written ? [] : written.type === 'TSUnionType' ? written.types : [written]
  if (kind?.type !== 'TSLiteralType') return 'either'
  return first.type === 'Identifier' && /^(e|ev|evt|event(Name)?)$/.test(first.name) ? 'vue' : 'either'
}

function ownerOfFreeCall(file: ParsedFile, call: CallExpression, isAlone: boolean): DefineEmitCall['owner'] {
  const { analysis } = file
  if (call.arguments.length > 0) return 'vue'
  const holder = analysis.parentOf(analysis.wrapped(call))
  if (holder?.type !== 'VariableDeclarator' || holder.id.type !== 'Identifier') return 'vue'
  if (!isAlone) return 'vue-macros'
  const byType = ownerOfType(call.typeParameters?.params[0])
  if (byType !== 'either') return byType
  if (NAME_OF_EMIT.test(holder.id.name)) return 'vue'
  // Vue's `emit` is never called without the name of an event.
  const { references } = analysis.bindingOf(holder.id)!
  const isCalledBare = references.some(({ node }) => analysis.callOf(node)?.arguments.length === 0)
  return isCalledBare ? 'vue-macros' : 'either'
}

/** The calls in `<script setup>` of a `defineEmit` that is not the project's own. */
export function defineEmitCalls(file: ParsedFile): DefineEmitCall[] {
  const { analysis, setupScript } = file
  const calls = analysis.references.flatMap(({ node, binding }) => {
    const imported = analysis.importOf(binding)
    const isMacro = binding
      ? imported?.name === 'defineEmit' && (imported.from === 'vue' || isMacroModule(imported.from))
      : node.name === 'defineEmit'
    const call = isMacro && file.scriptAt(node).isSetup && analysis.callOf(node)
    return call ? { call, from: imported?.from } : []
  })
  // Vue 3.0 allowed one call, so a file with more uses Vue Macros.
  const isAlone = calls.length === 1 && macroCalls(setupScript!, ['defineEmits']).length === 0
  return calls.map(({ call, from }) => {
    const { callee } = call
    if (call.arguments[0]?.type === 'StringLiteral') return { callee, owner: 'vue-macros' }
    if (from) return { callee, owner: from === 'vue' ? 'vue' : 'vue-macros' }
    return { callee, owner: ownerOfFreeCall(file, call, isAlone) }
  })
}

/** Reports each `defineEmit()` that may be Vue Macros'. A build fails, since no plugin has rewritten the call. */
export function singleEmits(file: ParsedFile, purpose: 'build' | 'migration'): Problem[] {
  const { singleEmit, maybeSingleEmit } = purpose === 'build' ? say.ambiguousSyntax : say.notMigrated
  return defineEmitCalls(file)
    .filter(({ owner }) => owner !== 'vue')
    .map(({ callee, owner }) => problemAt(callee, owner === 'either' ? maybeSingleEmit() : singleEmit()))
}
