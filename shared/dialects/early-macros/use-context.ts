import type { CallExpression, Node, VariableDeclaration } from '@babel/types'
import type { RewriteOptions } from '../contract.js'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { COMPILER_MACROS, EMIT_MACROS, macroCalls } from '../script/compiler-macros.js'
import { insertAtEnd } from '../script/new-lines.js'
import { keyOf } from '../script/nodes.js'
import { renameIdentifier } from '../script/rename.js'
import type { Reference } from '../script/scope.js'
import {
  composableFor,
  contextFunction,
  contextVariables,
  currentInstance,
  undeclaredEmit,
} from '../script/setup-context.js'
import { removeStatement, runsNothing } from '../script/statements.js'
import { commentsIn, indentationAt } from '../text/layout.js'
import { between } from '../text/spans.js'

const MEMBERS = ['attrs', 'slots', 'emit', 'expose']

const importsOf = ({ analysis }: ParsedFile) => analysis.importsFromVue(['useContext'])

function callOf({ analysis }: ParsedFile, callee: Node): CallExpression | undefined {
  const call = analysis.callOf(callee)
  return call?.arguments.length === 0 ? call : undefined
}

/** A `useContext` that is not imported may be the project's own, so it has to be used as Vue's was. */
function looksLikeVues(file: ParsedFile, { node }: Reference): boolean {
  const call = callOf(file, node)
  if (!call || !file.blocks.scriptSetup || !file.scriptAt(node).isSetup) return false
  const { analysis } = file
  const parent = analysis.parentOf(call)
  const id = parent?.type === 'VariableDeclarator' ? parent.id : undefined
  const holders = id ? (analysis.bindingOf(id)?.references.map(({ node }) => node) ?? []) : [call]
  const inTemplate = id?.type === 'Identifier' ? file.template.membersOf(id.name) : []
  const keys =
    id?.type === 'ObjectPattern'
      ? id.properties.flatMap((property) => keyOf(property) ?? [])
      : [...holders.flatMap((holder) => analysis.memberReadFrom(holder) ?? []), ...inTemplate]
  return keys.length > 0 && keys.every((key) => MEMBERS.includes(key))
}

export function useContextReferences(
  file: ParsedFile,
  { projectProvides }: Pick<RewriteOptions, 'projectProvides'>,
): Reference[] {
  const free = file.analysis.globalReferences('useContext')
  // A name has one meaning in a file, so one use that is unlike Vue's rules out all.
  const areVues =
    free.every((reference) => looksLikeVues(file, reference)) && !projectProvides?.('useContext')
  return [...importsOf(file).flatMap(({ binding }) => binding.references), ...(areVues ? free : [])]
}

/** The value for `emit`. Gives nothing where it makes the component's `defineEmits()` declare the variable. */
function provideEmit(pass: Pass, name: string, statement: Node, isOnlyUse: boolean): string | undefined {
  const script = pass.file.setupScript!
  const [macro] = macroCalls(script, EMIT_MACROS)
  const fromInstance = () => `${currentInstance(pass, statement)}.emit`
  if (!macro && isOnlyUse) return undeclaredEmit(pass, statement)
  const id = macro?.declarator?.id
  if (id?.type === 'Identifier' && id.start! < statement.start!) return id.name
  if (!macro || id || !isOnlyUse) return fromInstance()

  const macros = new Set<Node>(
    macroCalls(script, [...COMPILER_MACROS, ...EMIT_MACROS]).map((call) => call.statement),
  )
  const inBetween = script.program.body.filter(
    ({ start }) => start! > statement.start! && start! < macro.call.start!,
  )
  if (!inBetween.every((other) => macros.has(other) || runsNothing(other))) return fromInstance()
  pass.editor.prefix(macro.statement.start!, `const ${name} = `)
}

/** The callee of `expose(…)`, if its only call is a top-level statement, where `defineExpose` can stand. */
function soleExposeCall(file: ParsedFile, name: string): Reference | undefined {
  const { references } = file.analysis.topScope.lookUp(name)!
  const calls = macroCalls(file.setupScript!, [name, 'defineExpose'])
  const isSole = references.length === 1 && calls.length === 1 && !calls[0].declarator
  return isSole && calls[0].call.callee === references[0].node ? references[0] : undefined
}

/** Rewrites a top-level `const { attrs, emit } = useContext()`, and returns false for anything harder. */
function takeApart(pass: Pass, call: CallExpression, isOnlyUse: boolean): boolean {
  const { file } = pass
  const { analysis, text, style } = file
  const declarator = analysis.parentOf(call)
  if (declarator?.type !== 'VariableDeclarator') return false
  const statement = analysis.parentOf(declarator) as VariableDeclaration
  const variables = contextVariables(declarator.id)
  if (!variables || analysis.parentOf(statement) !== file.setupScript?.program) return false
  if (statement.declarations.length > 1 || commentsIn(text, statement).length > 0) return false
  if ([...variables.keys()].some((key) => !MEMBERS.includes(key))) return false

  const expose = variables.get('expose')
  if (expose) {
    const reference = soleExposeCall(file, expose)
    if (!reference) return false
    renameIdentifier(pass, reference.node, 'defineExpose')
  }
  const lines = [...variables].flatMap(([key, name]) => {
    const value =
      key === 'emit' ? provideEmit(pass, name, statement, isOnlyUse) : composableFor(pass, key, call)
    return value ? `${statement.kind} ${name} = ${value}` : []
  })
  if (lines.length === 0) removeStatement(pass, statement)
  else {
    const separator = `${style.semicolon}\n${indentationAt(text, statement.start!)}`
    pass.editor.replace(between(statement.start!, declarator.end!), lines.join(separator))
  }
  return true
}

/** Rewrites `useContext().attrs` and `useContext().slots`. */
function takeMember(pass: Pass, call: CallExpression): boolean {
  const { analysis } = pass.file
  const composable = composableFor(pass, analysis.memberReadFrom(call), call)
  if (composable) pass.editor.replace(analysis.parentOf(call)!, composable)
  return !!composable
}

export function rewriteUseContext(pass: Pass): void {
  const { file } = pass
  const references = useContextReferences(file, pass.options)
  const others = references.filter(({ node }) => {
    const call = callOf(file, node)
    return !call || !(takeApart(pass, call, references.length === 1) || takeMember(pass, call))
  })
  if (others.length > 0) {
    const name = pass.freshName('useSetupContext')
    const script = file.scripts.find((script) => others.some(({ node }) => file.scriptAt(node) === script))!
    for (const { node } of others) renameIdentifier(pass, node, name)
    insertAtEnd(pass, script, contextFunction(pass, name, script.program.body[0]))
  }
  for (const { specifier } of importsOf(file)) pass.imports.drop(specifier)
  if (references.length > 0) pass.imports.dropCompilerMacros()
}
