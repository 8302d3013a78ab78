import type { Identifier, Node, ObjectExpression, StringLiteral } from '@babel/types'

const NOT_CHILDREN = new Set(['loc', 'extra', 'leadingComments', 'trailingComments', 'innerComments'])

export function forEachChild(node: Node, visit: (child: Node, key: string) => void): void {
  for (const key in node) {
    const value = node[key as keyof Node] as unknown
    if (typeof value !== 'object' || value === null || NOT_CHILDREN.has(key)) continue
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) visit(child, key)
  }
}

const WRAPPER =
  /^(Parenthesized|TypeCast|TS(As|Satisfies|NonNull|Instantiation))Expression$|^TSTypeAssertion$/

/** Whether the node is parentheses or type syntax around an expression, and so nothing at run time. */
export const isWrapper = (node: Node | undefined): node is Node & { expression: Node } =>
  !!node && WRAPPER.test(node.type)

export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression
  return node
}

/** The name of the function that the expression calls. */
export function calleeName(node: Node | null | undefined): string | undefined {
  const call = node && unwrap(node)
  return call?.type === 'CallExpression' && call.callee.type === 'Identifier' ? call.callee.name : undefined
}

/** The identifiers that a pattern binds or assigns. */
export function namesInPattern(pattern: Node | null): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern]
    case 'ObjectPattern':
      return pattern.properties.flatMap((item) => namesInPattern('value' in item ? item.value : item))
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesInPattern)
    case 'AssignmentPattern':
      return namesInPattern(pattern.left)
    case 'RestElement':
      return namesInPattern(pattern.argument)
    case 'TSParameterProperty':
      return namesInPattern(pattern.parameter)
    default:
      return []
  }
}

/** The key of a property, unless it is computed. */
export function keyOf(property: Node): string | undefined {
  if (!('key' in property) || ('computed' in property && property.computed)) return undefined
  const { key } = property
  if (key.type === 'Identifier') return key.name
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined
}

export const propertyNamed = (object: ObjectExpression, name: string) =>
  object.properties.findLast((property) => keyOf(property) === name)

/** A name in an import or export list, which may be written as a string. */
export const listedName = (node: Identifier | StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value

/** The `T` of `name: T`. */
export function annotatedType(node: Node): Node | undefined {
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined
}

/** An identifier or pattern without its type annotation. */
export function withoutAnnotation(node: Node) {
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined
  return { start: node.start, end: annotation?.start ?? node.end }
}
