// Only `<script setup>` can declare props and events by their types. A `setup()` function needs them as options.
import type { Node } from '@babel/types'
import {
  extractRuntimeEmits,
  inferRuntimeType,
  resolveTypeElements,
  type SimpleTypeResolveContext,
} from '@vue/compiler-sfc'
import * as say from '../../messages/catalogue/index.js'
import type { Pass } from '../rewrite-pass.js'
import { annotatedType } from '../script/nodes.js'
import { textOf } from '../text/spans.js'
import { asKey, quoted } from '../text/spelling.js'
import type { Declared } from './declared-types.js'

const CONSTRUCTORS =
  /^(String|Number|Boolean|Array|Object|Function|Date|Symbol|Map|Set|Promise|RegExp|BigInt)$/

class UnresolvedType extends Error {}

/** Lets Vue's resolver see this file's types, and no other file. */
function resolverContext({ file }: Pass): SimpleTypeResolveContext {
  return {
    source: file.text,
    filename: 'component.vue',
    ast: file.scripts.flatMap(({ program }) => program.body),
    options: { fs: { fileExists: () => false, readFile: () => undefined } },
    error: () => {
      throw new UnresolvedType()
    },
    helper: (name: string) => name,
    getString: (node: Node) => textOf(file.text, node),
    propsDestructuredBindings: {},
  } as unknown as SimpleTypeResolveContext
}

function resolving<T>(pass: Pass, type: Node, resolve: (context: SimpleTypeResolveContext) => T[]): T[] {
  try {
    return resolve(resolverContext(pass))
  } catch (error) {
    if (!(error instanceof UnresolvedType)) throw error
    pass.report(type, say.cannotRewrite.unresolvedType())
    return []
  }
}

/** A member of the props' type. Calling one of its methods may import `PropType`. */
interface TypedProp {
  name: string
  runtimeType(): string
  /** The prop as an entry of a `props` option. */
  entry(): string
}

export function typedProps(pass: Pass, type: Node): TypedProp[] {
  const { text, style } = pass.file
  return resolving(pass, type, (context) =>
    Object.entries(resolveTypeElements(context, type).props).map(([name, member]) => {
      const written = member.type === 'TSPropertySignature' && annotatedType(member)
      const kinds = inferRuntimeType(context, member).filter((kind) => kind !== 'null')
      const known = kinds.filter((kind) => CONSTRUCTORS.test(kind))
      // As in Vue: an unknown type is not checked, but a boolean still has to be cast.
      const isChecked = known.length > 0 && (known.length === kinds.length || known.includes('Boolean'))
      const constructors = !isChecked ? 'null' : known.length === 1 ? known[0] : `[${known.join(', ')}]`
      const needsCast = written && !/^TS(String|Number|Boolean)Keyword$/.test(written.type)
      const cast = () =>
        needsCast
          ? `${isChecked ? '' : ' as unknown'} as ${pass.imports.type('PropType', type)}<${textOf(text, written)}>`
          : ''
      const key = asKey(name, style.quote)
      const runtimeType = () => constructors + cast()
      return {
        name,
        runtimeType,
        entry: () => `${key}: { type: ${runtimeType()}, required: ${!member.optional} }`,
      }
    }),
  )
}

type DeclaredEvents = Pick<Declared, 'type' | 'signatures'>

export function eventsOf(pass: Pass, { type, signatures }: DeclaredEvents): string[] {
  const members = signatures.map(({ params }) => ({ type: 'TSCallSignatureDeclaration', parameters: params }))
  const emitsTypeDecl = type ?? ({ type: 'TSTypeLiteral', members } as Node)
  return resolving(pass, type ?? signatures[0], (context) => [
    ...extractRuntimeEmits({ ...context, emitsTypeDecl }),
  ])
}

/** The value of an `emits` option. */
export function runtimeEmits(pass: Pass, declared: DeclaredEvents): string {
  const names = eventsOf(pass, declared).map((name) => quoted(name, pass.file.style.quote))
  return `[${names.join(', ')}]`
}
