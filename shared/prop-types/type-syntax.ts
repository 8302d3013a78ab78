import type { Node, TSCallSignatureDeclaration, TSFunctionType, TSTypeReference } from '@babel/types'
import type { SimpleTypeResolveContext } from '@vue/compiler-sfc'
import type { InputRecorder } from '../project/input-recorder.js'
import type { VueCompiler } from '../project/vue-compiler.js'
import { findTypeScript, isBuiltInNonBoolean } from './checker/find-typescript.js'
import { showDots } from './hidden-dots.js'

export type Scope = NonNullable<Parameters<VueCompiler['inferRuntimeType']>[2]>
export type Typed = Node & { _ownerScope?: Scope; _resolvedReference?: Typed }

/** Gives the text of the file that an import means. */
export type ReadImport = (specifier: string, importer: string) => string | undefined

/** For each type parameter, whether it may be a boolean. */
type TypeArguments = ReadonlyMap<string, () => boolean>

/** These are a boolean only if their first argument may be one. */
const PASSES_ON = /^(NonNullable|Exclude|Extract|NoInfer|MaybeRef|MaybeRefOrGetter)$/
const MAX_DEPTH = 40

export const isUnknown = (types: string[]): boolean => types.length === 0 || types.includes('Unknown')

export function isIgnored({ leadingComments }: Node): boolean {
  return Boolean(leadingComments?.some(({ value }) => value.includes('@vue-ignore')))
}

/** Tells from a type's syntax whether TypeScript's checker could know more than Vue. A wrong yes costs only time. */
export class TypeSyntax {
  private readonly generics = new Map<string, () => boolean>()
  private depth = 0

  constructor(
    private readonly compiler: VueCompiler,
    private readonly context: SimpleTypeResolveContext,
    generic: Node | null | undefined,
    private readonly inputs: InputRecorder,
    private readonly readImport?: ReadImport,
  ) {
    for (const { name, constraint } of generic?.type === 'TSTypeParameterDeclaration' ? generic.params : [])
      this.generics.set(name, () => this.mayBeBoolean(constraint, undefined, new Map()))
  }

  /** `types` are those that Vue found for the prop. */
  hidesBoolean(prop: Typed, types: string[]): boolean {
    // Vue makes up a `null`, with no place in any file, for what it cannot read in `ExtractPropTypes`.
    const written = prop.type === 'TSPropertySignature' ? prop.typeAnnotation?.typeAnnotation : prop
    if (written?.type === 'TSNullKeyword' && written.start === undefined) return true
    return isUnknown(types) && !types.includes('Boolean') && this.mayBeBoolean(prop, undefined, new Map())
  }

  hidesEventNames(call: (TSCallSignatureDeclaration | TSFunctionType) & Typed): boolean {
    const isSpeltOut = (given: Typed, scope?: Scope): boolean => {
      const node = (given.type === 'TSTypeReference' && this.declarationOf(given, scope)) || given
      if (node.type === 'TSUnionType')
        return node.types.every((each) => isSpeltOut(each, (node as Typed)._ownerScope ?? scope))
      return node.type === 'TSLiteralType'
        ? node.literal.type !== 'TemplateLiteral'
        : node.type.endsWith('Keyword')
    }
    const annotation = call.parameters[0]?.typeAnnotation
    return annotation?.type === 'TSTypeAnnotation' && !isSpeltOut(annotation.typeAnnotation, call._ownerScope)
  }

  private mayBeBoolean(
    node: Typed | null | undefined,
    outer: Scope | undefined,
    given: TypeArguments,
  ): boolean {
    if (!node || isIgnored(node)) return false
    if (this.depth > MAX_DEPTH) return true
    this.depth++
    try {
      return this.lookInto(node, node._ownerScope ?? outer, given)
    } finally {
      this.depth--
    }
  }

  private lookInto(node: Typed, scope: Scope | undefined, given: TypeArguments): boolean {
    const inner = (each?: Node | null): boolean => this.mayBeBoolean(each, scope, given)
    switch (node.type) {
      case 'TSPropertySignature':
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
        return inner(node.typeAnnotation)
      case 'TSUnionType':
      case 'TSIntersectionType':
        return node.types.some(inner)
      case 'TSConditionalType':
        return inner(node.trueType) || inner(node.falseType)
      case 'TSLiteralType':
        return node.literal.type === 'BooleanLiteral'
      case 'TSTypeReference':
        return this.followReference(node, scope, given)
      case 'TSIndexedAccessType': {
        let list = node.objectType
        while (list.type === 'TSParenthesizedType') list = list.typeAnnotation
        const name = list.type === 'TSTypeQuery' && list.exprName.type === 'Identifier' && list.exprName.name
        if (name && this.holdsOnlyLiterals(name, scope)) return false
        const property = this.propertyOf(node.objectType, node.indexType, scope)
        return property
          ? this.mayBeBoolean(property, scope, new Map())
          : (this.vuesVerdict(node, scope) ?? true)
      }
      case 'TSTypeQuery':
      case 'TSImportType':
        return this.vuesVerdict(node, scope) ?? true
      default:
        return node.type === 'TSBooleanKeyword'
    }
  }

  private followReference(node: TSTypeReference, scope: Scope | undefined, given: TypeArguments): boolean {
    let first = node.typeName
    while (first.type === 'TSQualifiedName') first = first.left
    const { name } = first
    if (given.has(name)) return given.get(name)!()
    const argument = (index: number): Node | undefined => node.typeParameters?.params[index]
    const declaration = this.declarationOf(node, scope)
    if (declaration?.type === 'TSTypeAliasDeclaration') {
      const own = new Map<string, () => boolean>()
      const home = declaration._ownerScope
      declaration.typeParameters?.params.forEach((parameter, index) =>
        own.set(parameter.name, () =>
          argument(index)
            ? this.mayBeBoolean(argument(index), scope, given)
            : this.mayBeBoolean(parameter.default, home, own),
        ),
      )
      return this.mayBeBoolean(declaration.typeAnnotation, home, own)
    }
    if (declaration) return this.mayBeBoolean(declaration, scope, new Map())
    if (this.generics.has(name)) return this.generics.get(name)!()
    if (PASSES_ON.test(name)) return this.mayBeBoolean(argument(0), scope, given)
    const verdict = this.vuesVerdict(node, scope)
    if (verdict !== undefined) return verdict
    if (this.isImported(name, scope)) return true
    const { folder } = findTypeScript(this.inputs)
    return folder !== undefined && !isBuiltInNonBoolean(name, folder)
  }

  /** As in `const sizes = ['small', 'large'] as const`. Vue keeps no values, so this goes by the file's text. */
  private holdsOnlyLiterals(name: string, scope = this.context.scope): boolean {
    const link = scope?.imports[name]
    const text = link ? this.readImport?.(showDots(link.source), scope.filename) : scope?.source
    return isListOfLiterals(link?.imported ?? name, text ?? '')
  }

  private isImported(name: string, scope?: Scope): boolean {
    return name in ((scope ?? this.context.scope)?.imports ?? {})
  }

  private vuesVerdict(node: Node, scope?: Scope): boolean | undefined {
    const types = this.compiler.inferRuntimeType(this.context, node, scope)
    return types.includes('Boolean') || (isUnknown(types) ? undefined : false)
  }

  /** Vue exports no way to follow a name, but outside a generic scope it notes on a node where that led. */
  private declarationOf({ type, typeName }: TSTypeReference, scope?: Scope): Typed | undefined {
    const probe: Typed = { type, typeName }
    this.compiler.inferRuntimeType(
      this.context,
      probe,
      scope && Object.assign(Object.create(scope), { isGenericScope: false }),
    )
    return probe._resolvedReference
  }

  private propertyOf(object: Node, index: Node, scope?: Scope): Typed | undefined {
    if (index.type !== 'TSLiteralType' || index.literal.type !== 'StringLiteral') return undefined
    try {
      return this.compiler.resolveTypeElements(this.context, object, scope).props[index.literal.value]
    } catch {
      return undefined
    }
  }
}

const STRING_OR_COMMENT = /'[^'\n]*'|"[^"\n]*"|\/\/.*|\/\*[^]*?\*\//g

function isListOfLiterals(name: string, text: string, depth = 0): boolean {
  const declaration = `^(?:export )?const ${name.replaceAll('$', '\\$')} = [[{]([^\\]}]*)[\\]}] as const\\b`
  const items = new RegExp(declaration, 'm').exec(text)?.[1].replace(STRING_OR_COMMENT, '').split(',')
  const isLiteral = (item: string): boolean =>
    /^\.{3}[\w$]+$/.test(item)
      ? isListOfLiterals(item.slice(3), text, depth + 1)
      : /^(\w*:)?[\s\d.-]*$/.test(item)
  return depth < MAX_DEPTH && Boolean(items?.every((item) => isLiteral(item.trim())))
}
