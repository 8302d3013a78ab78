import type * as ts from 'typescript'
import { isInstalled } from '../../source/paths.js'
import type { Answer, Fault, Question } from './answer.js'
import type { TypeScript } from './find-typescript.js'
import { RuntimeTypes } from './runtime-types.js'
import { isMarked } from './vue-ignore.js'

type Found = Extract<Answer, { members: unknown }>['members'][number] & { declaration?: ts.Node }

/** Looks behind a node for a name that leads nowhere. Without `isDeep`, only where the keys of a type come from. */
export type FindFault = (node: ts.Node, isDeep: boolean) => Fault | undefined

/** Vue keeps these names for itself. Symbols start with `__@`, and Vuetify types its slots as props. */
const NEVER_A_PROP = /^(key$|ref$|ref_for$|ref_key$|onVnode[A-Z]|\$|__@|v-slots?(:|$))/
const OF_VUE = /\/@vue\/runtime-(core|dom)\//
const OF_HTML = /\/@vue\/runtime-dom\//

const fileOf = (node?: ts.Node): string => node?.getSourceFile().fileName ?? ''

/** Turns the checker's type into what Vue would make of the same type, written by hand. */
export class TypeReader {
  private readonly checker: ts.TypeChecker
  private readonly runtimeTypes: RuntimeTypes

  constructor(
    private readonly ts: TypeScript,
    program: ts.Program,
    private readonly findFault: FindFault,
  ) {
    this.checker = program.getTypeChecker()
    this.runtimeTypes = new RuntimeTypes(ts, program)
  }

  read({ macro, isRequired }: Question, node: ts.TypeNode): Answer {
    const { ts, checker } = this
    const type = checker.getTypeFromTypeNode(node)
    if (macro === 'defineModel')
      return { members: [this.member('modelValue', type, !isRequired, node)], attributes: 0 }
    const isAny = type.flags & ts.TypeFlags.Any
    const fault =
      this.findFault(node, false) ?? (isAny ? (this.findFault(node, true) ?? { kind: 'any' }) : undefined)
    if (fault) return { fault }

    const branches = this.branchesOf(type)
    const found = branches.flatMap((each) =>
      macro === 'defineProps' ? this.propsOf(each) : this.eventsOf(each),
    )
    if (found.length === 0 && branches.some((each) => this.isOpen(each)))
      return {
        fault: { kind: 'open', type: checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias) },
      }
    // The checker's own order depends on what it was asked before.
    const compare = <T>(a: T, b: T): number => Number(a > b) - Number(a < b)
    found.sort(
      (a, b) =>
        compare(fileOf(a.declaration), fileOf(b.declaration)) ||
        compare(a.declaration?.pos, b.declaration?.pos) ||
        compare(a.name, b.name),
    )
    // As in Vue, a key of several branches is optional if one has it so, and a branch that lacks it has no say.
    const members = new Map<string, Found>()
    for (const each of found) {
      const first = members.get(each.name)
      if (!first) members.set(each.name, each)
      else {
        first.types = [...new Set([...first.types, ...each.types])]
        first.isOptional ||= each.isOptional
        first.fault ??= each.fault
      }
    }
    const attributes = [...members.values()].filter(({ declaration }) =>
      OF_HTML.test(fileOf(declaration)),
    ).length
    return { members: [...members.values()], attributes }
  }

  private branchesOf(type: ts.Type): ts.Type[] {
    const { Instantiable, Null, Undefined, Never } = this.ts.TypeFlags
    if (type.isUnion()) return type.types.flatMap((each) => this.branchesOf(each))
    const most = type.flags & Instantiable ? this.checker.getBaseConstraintOfType(type) : undefined
    if (most && most !== type) return this.branchesOf(most)
    return type.flags & (Null | Undefined | Never) ? [] : [type]
  }

  private isOpen(type: ts.Type): boolean {
    const { TypeFlags, ObjectFlags } = this.ts
    if (type.isIntersection()) return type.types.some((each) => this.isOpen(each))
    if (!(type.flags & TypeFlags.Object) || type.getCallSignatures().length > 0) return true
    const isMapped = (type as ts.ObjectType).objectFlags & ObjectFlags.Mapped
    if (isMapped && type.aliasTypeArguments?.some(({ flags }) => flags & TypeFlags.TypeParameter)) return true
    // `Record<string, never>` is how zod and many people write "no keys".
    return this.checker.getIndexInfosOfType(type).some((index) => !(index.type.flags & TypeFlags.Never))
  }

  private propsOf(type: ts.Type): Found[] {
    const { ts, checker } = this
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return []
    const isOfComponent = Boolean(type.getProperty('onVnodeMounted'))
    return checker.getPropertiesOfType(type).flatMap((symbol) => {
      const { name, declarations = [] } = symbol
      const files = declarations.map(fileOf)
      const isVuesOwn =
        (name === 'class' || name === 'style') &&
        (isOfComponent || files.some((file) => OF_VUE.test(file))) &&
        files.every((file) => OF_VUE.test(file) || isInstalled(file))
      if (isVuesOwn || NEVER_A_PROP.test(name)) return []
      const isOptional = Boolean(symbol.flags & ts.SymbolFlags.Optional)
      // A key that a mapped type has renamed has no declaration of its own.
      const declaration = declarations[0] ?? checker.getRootSymbols(symbol)[0]?.declarations?.[0]
      return this.member(name, checker.getTypeOfSymbol(symbol), isOptional, declaration)
    })
  }

  private member(name: string, type: ts.Type, isOptional: boolean, declaration?: ts.Node): Found {
    const written = declaration && this.ts.isPropertySignature(declaration) ? declaration.type : undefined
    if (written && (isMarked(declaration!) || isMarked(written)))
      return { name, isOptional, types: ['Unknown'], declaration }
    const types = this.runtimeTypes.of(type, isOptional, declaration)
    const isAny = Boolean(type.flags & (this.ts.TypeFlags.Any | this.ts.TypeFlags.Unknown))
    const fault = declaration && isAny ? this.findFault(declaration, true) : undefined
    return { name, isOptional, types, declaration, isAny, fault }
  }

  private eventsOf(type: ts.Type): Found[] {
    const event = (name: string, declaration?: ts.Node): Found => ({
      name,
      isOptional: false,
      types: [],
      declaration,
    })
    if (!(type.flags & (this.ts.TypeFlags.Object | this.ts.TypeFlags.Intersection))) return []
    const called = type
      .getCallSignatures()
      .flatMap((signature) =>
        this.branchesOf(signature.getTypeParameterAtPosition(0)).flatMap((first) =>
          first.isStringLiteral() || first.isNumberLiteral()
            ? event(String(first.value), signature.declaration)
            : [],
        ),
      )
    const keys = this.checker.getPropertiesOfType(type).filter(({ name }) => !name.startsWith('__@'))
    return [...called, ...keys.map(({ name, declarations }) => event(name, declarations?.[0]))]
  }
}
