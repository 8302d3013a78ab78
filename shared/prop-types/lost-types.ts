import { isBuiltin } from 'node:module'
import type { Node } from '@babel/types'
import type { VueCompiler } from '../project/vue-compiler.js'
import { showDots } from './hidden-dots.js'
import type { Survey } from './macro-types.js'
import { isIgnored, isUnknown, type Scope } from './type-syntax.js'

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
  { macros, context }: Survey,
  compiler: VueCompiler,
  observe: Observe,
): LostType[] {
  function causeOf(type: Node, scope?: Scope): Cause | undefined {
    let types: string[] = []
    const failures = observe(() => (types = compiler.inferRuntimeType(context, type, scope)))
    if (!isUnknown(types)) return undefined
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

  return macros.flatMap(({ macro, call, members = [] }) =>
    members.flatMap(({ name: prop, node, types }): LostType[] => {
      if (macro === 'defineEmits' || !isUnknown(types)) return []
      const written = node.type === 'TSPropertySignature' ? node.typeAnnotation?.typeAnnotation : node
      const cause = written && !isIgnored(node) && !isIgnored(written) && causeOf(written, node._ownerScope)
      const key = node.type === 'TSPropertySignature' ? node.key : undefined
      return cause ? [{ prop, cause, file: node._ownerScope?.filename, key, call }] : []
    }),
  )
}
