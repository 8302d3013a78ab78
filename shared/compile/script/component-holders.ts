// A bundler takes a re-export straight from the script, and skips a main module that is said to have no side
// effects. So an export that may hand out the component must be the main module's own, or it has no template.
import type { Node, Statement } from '@babel/types'
import type { VueCompiler } from '../../project/vue-compiler.js'
import type { CompileTask } from '../compile-task.js'
import type { BlockOutline } from '../compiled-component.js'
import { classifyDefaultExport, findDefaultExport } from './default-export.js'
import { parseScript } from './parse-script.js'

/** A statement at the top of the script, or one variable of it. */
interface Unit {
  declares: string[]
  mentions: Set<string>
  /** What it could store the component in or pass it to. The insides of an object, such as its options, are not. */
  reaches: string[]
  /** What its functions assign to. */
  reassigns: string[]
}

/** The names of the exports that are the component, or may hold it. When in doubt, an export is listed. */
export function findHolders(
  code: string,
  { lang, src }: BlockOutline,
  { vue, options }: CompileTask,
): string[] | undefined {
  if (!/\bexport\b(?!\s+default\b)/.test(code)) return undefined
  const body = parseScript(code, lang, vue.compiler, options)?.body
  if (!body) return undefined
  const kind = classifyDefaultExport(body, vue.compiler)
  // The object of another module is only ever copied, so only the script's other names for it can be mended.
  const holders =
    kind === 'unknown'
      ? ofOwnObject(body, vue.compiler)
      : kind === 'shared' && !src
        ? aliasesOfDefault(body)
        : []
  const names = new Set(holders.filter((name) => name !== 'default'))
  return names.size > 0 ? [...names] : undefined
}

/** Each name in `export { … }`, with the variable or the other module's export that it stands for. */
function listedExports(body: Statement[]): { name: string; value: string }[] {
  return body.flatMap((statement) => {
    if (statement.type !== 'ExportNamedDeclaration' || statement.exportKind === 'type') return []
    const from = statement.source ? ` from ${statement.source.value}` : ''
    return statement.specifiers.flatMap((each) => {
      if (each.type !== 'ExportSpecifier' || each.exportKind === 'type') return []
      const name = each.exported.type === 'Identifier' ? each.exported.name : each.exported.value
      return { name, value: each.local.name + from }
    })
  })
}

function aliasesOfDefault(body: Statement[]): string[] {
  const component = findDefaultExport(body)!
  const listed = listedExports(body)
  const value =
    component.type === 'Identifier' ? component.name : listed.find(({ name }) => name === 'default')?.value
  return listed.filter((each) => each.value === value).map(({ name }) => name)
}

function ofOwnObject(body: Statement[], compiler: VueCompiler): string[] {
  const component = findDefaultExport(body)!
  const units = body.flatMap(partsOf).map((node) => describe(node, compiler))
  const declared = new Set(units.flatMap((unit) => unit.declares))
  const held = new Set(describe(component, compiler).reaches.filter((name) => declared.has(name)))
  for (const name of held) {
    for (const { mentions, declares, reaches } of units)
      if (mentions.has(name))
        for (const each of [...declares, ...reaches]) if (declared.has(each)) held.add(each)
  }
  // Only a re-export follows a variable that changes.
  for (const name of units.flatMap((unit) => unit.reassigns)) held.delete(name)

  const exported = body.filter(({ type }) => type === 'ExportNamedDeclaration').flatMap(partsOf)
  return [
    ...exported.flatMap((node) => declaredBy(node, compiler)).filter((name) => held.has(name)),
    ...listedExports(body).flatMap(({ name, value }) => (held.has(value) ? name : [])),
  ]
}

function partsOf(statement: Statement): Node[] {
  const isExport =
    statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration'
  const node = isExport ? statement.declaration : statement
  if (!node || ('declare' in node && node.declare)) return []
  return node.type === 'VariableDeclaration' ? node.declarations : [node]
}

function declaredBy(node: Node, { extractIdentifiers }: VueCompiler): string[] {
  if (node.type === 'VariableDeclarator') return extractIdentifiers(node.id).map(({ name }) => name)
  return (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') && node.id
    ? [node.id.name]
    : []
}

function describe(root: Node, compiler: VueCompiler): Unit {
  const unit: Unit = { declares: declaredBy(root, compiler), mentions: new Set(), reaches: [], reassigns: [] }
  const around: Node[] = []
  const isInside = (kind: RegExp): boolean => around.some(({ type }) => kind.test(type))
  compiler.walk(root, {
    enter(node: Node) {
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
        unit.mentions.add(node.name)
        if (!isInside(/^(ObjectExpression|ClassBody)$/)) unit.reaches.push(node.name)
      }
      const target =
        node.type === 'AssignmentExpression' ? node.left : node.type === 'UpdateExpression' && node.argument
      if (target && target.type !== 'MemberExpression' && isInside(/Function|Method/))
        unit.reassigns.push(...compiler.extractIdentifiers(target).map(({ name }) => name))
      around.push(node)
    },
    leave: () => void around.pop(),
  })
  return unit
}
