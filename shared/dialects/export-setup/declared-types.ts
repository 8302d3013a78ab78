import type { Node, Statement, TSDeclareFunction } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import { annotatedType } from '../script/nodes.js'
import type { Parameters } from './parameters.js'

/** The `declare` statements that give one parameter its type. */
export interface Declared {
  name: string
  statements: Statement[]
  /** The type of a `declare const`. */
  type?: Node
  /** The overloads of a `declare function`. */
  signatures: TSDeclareFunction[]
}

export interface DeclaredTypes {
  props?: Declared
  emit?: Declared
  /** The `declare` statements of all parameters. */
  statements: Statement[]
}

export function declaredAs({ setupScript }: ParsedFile, name: string | undefined): Declared | undefined {
  const declared: Declared = { name: name ?? '', statements: [], signatures: [] }
  for (const statement of setupScript!.program.body) {
    if (statement.type === 'TSDeclareFunction' && statement.declare && statement.id?.name === name) {
      declared.signatures.push(statement)
      declared.statements.push(statement)
    }
    if (statement.type !== 'VariableDeclaration' || !statement.declare || statement.declarations.length > 1)
      continue
    const [{ id }] = statement.declarations
    if (id.type !== 'Identifier' || id.name !== name) continue
    declared.type = annotatedType(id)
    declared.statements.push(statement)
  }
  return declared.statements.length > 0 ? declared : undefined
}

/** `declare const props: { … }` and `declare function emit(…)`, under those names or the parameters' own. */
export function readDeclaredTypes(file: ParsedFile, parameters: Parameters): DeclaredTypes {
  const props = declaredAs(file, parameters.props) ?? declaredAs(file, 'props')
  const emit = declaredAs(file, parameters.context?.get('emit')) ?? declaredAs(file, 'emit')
  const all = [props, emit, ...parameters.names.map((name) => declaredAs(file, name))]
  return {
    props: props?.type && props,
    emit: emit?.type || emit?.signatures.length ? emit : undefined,
    statements: [...new Set(all.flatMap((declared) => declared?.statements ?? []))],
  }
}
