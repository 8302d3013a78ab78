import type { Node, Statement } from '@babel/types'
import type { SFCScriptBlock } from '@vue/compiler-sfc'
import type { VueCompiler } from '../../project/vue-compiler.js'
import type { ScriptOutline } from '../compiled-component.js'

/** Tells whether a plain script makes its component itself, or hands on one that others may use too. */
export function classifyDefaultExport(
  body: Statement[] | undefined,
  compiler: VueCompiler,
): ScriptOutline['defaultExport'] | 'none' {
  if (!body) return 'unknown'
  const exported = findDefaultExport(body)
  if (!exported) return 'none'
  const value = (exported.type === 'Identifier' && valueOfPrivate(exported.name, body, compiler)) || exported
  const definition = isDefineComponent(value, body) ? value.arguments[0] : value
  if (definition?.type === 'ObjectExpression') return 'own'
  const root = definition?.type === 'MemberExpression' ? definition.object : definition
  const isImported =
    root?.type === 'ExportNamedDeclaration' || (root?.type === 'Identifier' && importOf(root.name, body))
  return isImported ? 'shared' : 'unknown'
}

/** Lets a bundler drop an unused component even when `vue` is external and it cannot see the function. */
export function markDefinitionPure({ content, scriptAst }: SFCScriptBlock): string {
  const value = scriptAst && findDefaultExport(scriptAst)
  if (!value || !isDefineComponent(value, scriptAst)) return content
  return `${content.slice(0, value.start!)}/*#__PURE__*/ ${content.slice(value.start!)}`
}

/** The value of a variable that is named only where it is declared and where it is exported. */
function valueOfPrivate(name: string, body: Statement[], { walk }: VueCompiler): Node | undefined {
  const declarator = body
    .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
    .find(({ id }) => id.type === 'Identifier' && id.name === name)
  let mentions = 0
  const enter = (node: Node): void => void (mentions += Number('name' in node && node.name === name))
  for (const statement of body) walk(statement, { enter })
  return declarator?.init && mentions === 2 ? withoutTypes(declarator.init) : undefined
}

export function findDefaultExport(body: Statement[]): Node | undefined {
  for (const statement of body) {
    if (statement.type === 'ExportDefaultDeclaration') return withoutTypes(statement.declaration)
    if (statement.type !== 'ExportNamedDeclaration') continue
    for (const specifier of statement.specifiers) {
      const { exported } = specifier
      if ((exported.type === 'Identifier' ? exported.name : exported.value) !== 'default') continue
      return specifier.type === 'ExportSpecifier' && !statement.source ? specifier.local : statement
    }
  }
  // A CommonJS script.
  return body.find(
    (statement) =>
      statement.type === 'ExpressionStatement' &&
      statement.expression.type === 'AssignmentExpression' &&
      /^(module|exports)$/.test(rootName(statement.expression.left)),
  )
}

function rootName(node: Node): string {
  if (node.type === 'MemberExpression') return rootName(node.object)
  return node.type === 'Identifier' ? node.name : ''
}

function withoutTypes(node: Node): Node {
  const isAssertion = node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression'
  return isAssertion ? withoutTypes(node.expression) : node
}

function isDefineComponent(node: Node, body: Statement[]): node is Extract<Node, { type: 'CallExpression' }> {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') return false
  return node.callee.name === 'defineComponent' && importOf('defineComponent', body) === 'vue'
}

function importOf(name: string, body: Statement[]): string | undefined {
  for (const statement of body) {
    if (statement.type !== 'ImportDeclaration') continue
    if (statement.specifiers.some(({ local }) => local.name === name)) return statement.source.value
  }
}
