import { isBuiltin } from 'node:module'
import type { CallExpression, Node } from '@babel/types'
import type { SFCScriptBlock, SimpleTypeResolveContext } from '@vue/compiler-sfc'
import type { VueCompiler } from '../project/vue-compiler.js'
import { showDots } from './hidden-dots.js'

type Scope = NonNullable<Parameters<VueCompiler['inferRuntimeType']>[2]>
type Typed = Node & { _ownerScope?: Scope }

export type Cause =
  | { kind: 'module'; specifier: string; importer: string }
  | { kind: 'name'; name: string; specifier: string; importer: string }
  | { kind: 'syntax'; file: string }

/** A prop that Vue left without a runtime type, because it could not get to an imported type. */
export interface LostType {
  prop: string
  cause: Cause
  /** The file that declares the prop, and where in that script. A prop made by a mapped type has no place. */
  file?: string
  key?: Node
  /** The macro, in `<script setup>`. */
  call: Node
  /** The import or the file at fault is the project's own, so the user can correct it. */
  isOwnMistake?: boolean
}

/** What went wrong while `work` ran. */
export type Observe = (work: () => void) => Cause[]

/** Vue swallows such a failure, so this asks it for the type of each prop again and watches what it misses. */
export function findLostTypes(
  script: SFCScriptBlock,
  compiler: VueCompiler,
  given: Pick<SimpleTypeResolveContext, 'source' | 'filename' | 'options'>,
  observe: Observe,
): LostType[] {
  const error = (message: string, node: Node, scope?: Scope): never => {
    throw Object.assign(new Error(message), { node, scope })
  }
  const ast = [...(script.scriptAst ?? []), ...(script.scriptSetupAst ?? [])]
  const context = { ...given, ast, error } as SimpleTypeResolveContext

  function causeOf(type: Node, scope?: Scope): Cause | undefined {
    let types: string[] = []
    const failures = observe(() => (types = compiler.inferRuntimeType(context, type, scope)))
    if (types.length > 0 && !types.includes('Unknown')) return undefined
    const cause = failures.find(({ kind }) => kind === 'module') ?? failures.at(-1)
    if (cause) return cause.kind === 'module' && isBuiltin(cause.specifier) ? undefined : cause
    return (type.type === 'TSUnionType' ? type.types : [type])
      .map((each) => missingName(each, scope))
      .find(Boolean)
  }

  function missingName(type: Node, scope?: Scope): Cause | undefined {
    try {
      compiler.resolveTypeElements(context, type, scope)
    } catch (thrown) {
      const { message, node, scope: owner } = thrown as Error & { node?: Node; scope?: Scope }
      if (!message.startsWith('Unresolvable type reference') || node?.type !== 'TSTypeReference')
        return undefined
      const { typeName } = node
      const first = typeName.type === 'TSQualifiedName' ? typeName.left : typeName
      const link = first.type === 'Identifier' ? owner?.imports[first.name] : undefined
      // `Colour.Red` is a member of an enum that was found.
      if (!link || (first !== typeName && link.imported !== '*')) return undefined
      const name = typeName.type === 'TSQualifiedName' ? typeName.right.name : link.imported
      return { kind: 'name', name, specifier: showDots(link.source), importer: owner!.filename }
    }
  }

  return macroCalls(script).flatMap((call) => {
    const [type] = (call.typeParameters ?? call.typeArguments)?.params ?? []
    if (!type) return []
    const [modelName] = call.arguments
    const props: [string, Typed][] = isCallOf(call, 'defineModel')
      ? [[modelName?.type === 'StringLiteral' ? modelName.value : 'modelValue', type]]
      : Object.entries(compiler.resolveTypeElements(context, type).props)
    return props.flatMap(([prop, node]): LostType[] => {
      const written = node.type === 'TSPropertySignature' ? node.typeAnnotation?.typeAnnotation : node
      const cause = written && !isIgnored(node) && !isIgnored(written) && causeOf(written, node._ownerScope)
      const key = node.type === 'TSPropertySignature' ? node.key : undefined
      return cause ? [{ prop, cause, file: node._ownerScope?.filename, key, call }] : []
    })
  })
}

function macroCalls({ scriptSetupAst = [] }: SFCScriptBlock): CallExpression[] {
  const callsIn = (node?: Node | null): CallExpression[] => {
    if (node?.type === 'VariableDeclaration') return node.declarations.flatMap(({ init }) => callsIn(init))
    if (node && 'expression' in node && typeof node.expression === 'object') return callsIn(node.expression)
    if (node?.type !== 'CallExpression') return []
    if (isCallOf(node, 'withDefaults')) return callsIn(node.arguments[0])
    return isCallOf(node, 'defineProps') || isCallOf(node, 'defineModel') ? [node] : []
  }
  return scriptSetupAst.flatMap(callsIn)
}

function isCallOf({ callee }: CallExpression, name: string): boolean {
  return callee.type === 'Identifier' && callee.name === name
}

function isIgnored({ leadingComments }: Node): boolean {
  return Boolean(leadingComments?.some(({ value }) => value.includes('@vue-ignore')))
}
