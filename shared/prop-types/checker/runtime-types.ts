import type * as ts from 'typescript'
import type { TypeScript } from './find-typescript.js'

const CLASSES = 'Array Function Object Date Set Map WeakSet WeakMap Promise Error'.split(' ')
const ORDER = ['Boolean', 'String', 'Number', 'Symbol', ...CLASSES, 'null', 'Unknown']

/** Names the constructors that Vue would check a value of a type against. */
export class RuntimeTypes {
  private readonly checker: ts.TypeChecker

  constructor(
    private readonly ts: TypeScript,
    private readonly program: ts.Program,
  ) {
    this.checker = program.getTypeChecker()
  }

  of(type: ts.Type, isOptional: boolean, declaration?: ts.Node): string[] {
    const found = new Set(this.namesOf(type))
    // Vue does not check an optional prop that is `undefined`, and has no constructor for one that is required.
    if (found.delete('undefined') && !isOptional) found.add('Unknown')
    const types = ORDER.filter((name) => found.has(name))
    const hasBoth = found.has('Boolean') && found.has('String')
    if (hasBoth && declaration && this.writtenFirst(declaration, new Set()) === 'String')
      types.splice(0, 2, 'String', 'Boolean')
    return types.length > 0 ? types : ['Unknown']
  }

  private namesOf(type: ts.Type): string[] {
    const { TypeFlags } = this.ts
    if (type.isUnion()) return type.types.flatMap((each) => this.namesOf(each))
    const primitive = this.primitiveOf(type)
    if (primitive) return [primitive]
    const parts = type.isIntersection() ? type.types : [type]
    const branded = parts.map((each) => this.primitiveOf(each)).find(Boolean)
    if (branded) return [branded]
    if (parts.some(({ flags }) => flags & TypeFlags.Instantiable)) {
      const most = this.checker.getBaseConstraintOfType(type)
      // `T & {}` may be anything, though its constraint is an object's type.
      const isBounded = parts.every(
        (each) => this.checker.getBaseConstraintOfType(each) ?? each.flags & TypeFlags.Object,
      )
      return most && most !== type && isBounded ? this.namesOf(most) : ['Unknown']
    }
    if (type.flags & TypeFlags.Never) return []
    const names = parts.flatMap((each) =>
      each.flags & (TypeFlags.Object | TypeFlags.NonPrimitive) ? this.classesOf(each) : 'Unknown',
    )
    const known = names.filter((name) => name !== 'Unknown')
    return known.length > 0 ? known : ['Unknown']
  }

  private primitiveOf({ flags }: ts.Type): string | undefined {
    const { TypeFlags } = this.ts
    if (flags & TypeFlags.StringLike) return 'String'
    if (flags & TypeFlags.NumberLike) return 'Number'
    if (flags & TypeFlags.BooleanLike) return 'Boolean'
    if (flags & TypeFlags.ESSymbolLike) return 'Symbol'
    if (flags & TypeFlags.BigIntLike) return 'Unknown'
    if (flags & TypeFlags.Null) return 'null'
    if (flags & TypeFlags.VoidLike) return 'undefined'
  }

  private classesOf(type: ts.Type): string[] {
    const { checker, program } = this
    if (checker.isArrayLikeType(type)) return ['Array']
    const symbol = type.getSymbol()
    const isBuiltIn =
      symbol &&
      symbol.flags & this.ts.SymbolFlags.Interface &&
      symbol.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()))
    if (isBuiltIn) {
      const name = symbol.name.replace(/^Readonly/, '')
      return [CLASSES.includes(name) ? name : 'Unknown']
    }
    if (type.getCallSignatures().length + type.getConstructSignatures().length === 0) return ['Object']
    return type.getProperties().length > 0 ? ['Function', 'Object'] : ['Function']
  }

  /** Vue casts `""` to `true` unless a string comes before the boolean. The checker forgets that order. */
  private writtenFirst(node: ts.Node, seen: Set<ts.Node>): 'String' | 'Boolean' | undefined {
    const { ts, checker } = this
    if (seen.size === seen.add(node).size) return undefined
    const inner = (each: ts.Node): ReturnType<typeof this.writtenFirst> => this.writtenFirst(each, seen)
    if (ts.isPropertySignature(node) || ts.isTypeAliasDeclaration(node)) return node.type && inner(node.type)
    if (ts.isPropertyAssignment(node)) return inner(node.initializer)
    if (ts.isIndexedAccessTypeNode(node)) {
      const key = checker.getTypeFromTypeNode(node.indexType)
      const property = key.isStringLiteral()
        ? checker.getTypeFromTypeNode(node.objectType).getProperty(key.value)
        : undefined
      if (property?.declarations?.length) return inner(property.declarations[0])
    }
    if (ts.isUnionTypeNode(node) || ts.isArrayLiteralExpression(node)) {
      for (const each of ts.isUnionTypeNode(node) ? node.types : node.elements) {
        const names = ts.isTypeNode(each) ? this.namesOf(checker.getTypeFromTypeNode(each)) : []
        const [only, other] = new Set(names.filter((name) => name === 'String' || name === 'Boolean'))
        // A list of values, such as `[String, Boolean]` or a schema's, names its types.
        const word = /^(?:\w+\.)?(?:(boolean)|string|enum|picklist)(?:\b|Constructor)/i.exec(each.getText())
        const first = only && !other ? only : word ? (word[1] ? 'Boolean' : 'String') : other && inner(each)
        if (first) return first as 'String' | 'Boolean'
      }
      return undefined
    }
    const inChildren = ts.forEachChild(node, inner)
    if (inChildren || !ts.isTypeReferenceNode(node)) return inChildren
    const symbol = checker.getSymbolAtLocation(node.typeName)
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    const alias = target?.declarations?.find(ts.isTypeAliasDeclaration)
    return alias && inner(alias)
  }
}
