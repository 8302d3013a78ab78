import type { ExportNamedDeclaration, Node } from '@babel/types'
import type { ParsedFile } from '../parsed-file.js'
import type { Pass } from '../rewrite-pass.js'
import { listedName, namesInPattern } from '../script/nodes.js'
import { removeStatement } from '../script/statements.js'
import { skipSpaces } from '../text/layout.js'
import { between } from '../text/spans.js'
import { asKey } from '../text/spelling.js'

export interface Export {
  /** The name in the template. */
  name: string
  /** The name in the script. A re-export is imported under its exported name. */
  local: string
  node: Node
  /** The module of a re-export. */
  from?: string
}

const isTypeSpecifier = (specifier: Node) =>
  specifier.type === 'ExportSpecifier' && specifier.exportKind === 'type'

/** Whether a statement is an export that today's `<script setup>` refuses. */
export function isValueExport(statement: Node): boolean {
  if (statement.type === 'ExportDefaultDeclaration') return true
  if (statement.type !== 'ExportNamedDeclaration' && statement.type !== 'ExportAllDeclaration') return false
  const specifiers = 'specifiers' in statement ? statement.specifiers : []
  return statement.exportKind !== 'type' && (specifiers.length === 0 || !specifiers.every(isTypeSpecifier))
}

export const valueExports = ({ setupScript }: ParsedFile): Node[] =>
  setupScript?.program.body.filter(isValueExport) ?? []

export const namedExportStatements = (file: ParsedFile): ExportNamedDeclaration[] =>
  valueExports(file).filter((node) => node.type === 'ExportNamedDeclaration')

function exportsOf(
  { analysis }: ParsedFile,
  { declaration, specifiers, source }: ExportNamedDeclaration,
): Export[] {
  if (declaration) {
    const patterns =
      declaration.type === 'VariableDeclaration'
        ? declaration.declarations.map(({ id }) => id)
        : [(declaration as { id: Node }).id]
    const values = patterns
      .flatMap(namesInPattern)
      .filter((id) => analysis.bindingOf(id) && declaration.type !== 'TSDeclareFunction')
    return values.map((node) => ({ name: node.name, local: node.name, node }))
  }
  return specifiers.flatMap((node) => {
    const name = listedName(node.exported)
    if (isTypeSpecifier(node)) return []
    if (source || node.type !== 'ExportSpecifier') return { name, local: name, node, from: source?.value }
    const binding = analysis.bindingOf(node.local)
    const isType = binding ? analysis.importOf(binding)?.isType : analysis.declaresType(node.local.name)
    return isType ? [] : { name, local: node.local.name, node }
  })
}

/** The exports that reach the template, apart from `export *`. */
export function readExports(file: ParsedFile): Export[] {
  return namedExportStatements(file).flatMap((statement) => exportsOf(file, statement))
}

/** The export as a property of an object literal. */
export function asProperty({ style }: ParsedFile, { name, local }: Pick<Export, 'name' | 'local'>): string {
  return name === local ? name : `${asKey(name, style.quote)}: ${local}`
}

function turnIntoImport({ editor, file }: Pass, statement: ExportNamedDeclaration): void {
  const { start, specifiers } = statement
  const [first] = specifiers
  editor.replace(between(start!, start! + 'export'.length), 'import')
  if (specifiers.length !== 1 || first.type !== 'ExportSpecifier' || first.local.name !== 'default') return
  const list = between(start! + 'export'.length, statement.source!.start!)
  if (!file.text.slice(list.start!, list.end!).includes('/')) {
    editor.remove(list)
    editor.insert(list.end!, [' ', first.exported, ' from '])
  }
}

/** Takes `export` off declarations, turns re-exports into imports, and removes each `export { … }`. */
export function removeNamedExports(pass: Pass): void {
  for (const statement of namedExportStatements(pass.file)) {
    if (statement.source) turnIntoImport(pass, statement)
    else if (!statement.declaration) removeStatement(pass, statement)
    else {
      // A class's decorators may stand before `export`.
      const { text } = pass.file
      const decorators = 'decorators' in statement.declaration ? statement.declaration.decorators : undefined
      const isAfterDecorators = text[statement.start!] === '@'
      const keyword = text.indexOf('export', isAfterDecorators ? decorators!.at(-1)!.end! : statement.start!)
      pass.editor.remove(between(keyword, skipSpaces(text, keyword + 'export'.length)))
    }
  }
}
