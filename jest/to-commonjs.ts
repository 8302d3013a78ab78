import type { Identifier, Statement, StringLiteral } from '@babel/types'
import type { Build } from '../shared/index.js'
import { compose, type SourceMap } from '../shared/source/index.js'
import type { Module } from './stages.js'
import { InPlaceEditor, takeDefaultExport } from './take-exports.js'

/** What converted modules call. It is declared outside them, where `Object` is sure to be the global. */
export const RUNTIME = `const __sfc_export = (exports, name, get) =>
  Object.defineProperty(exports, name, { get, enumerable: name !== "__esModule", configurable: true });
const __sfc_exportAll = (exports, all) => Object.keys(all).forEach((name) =>
  name === "default" || name in exports || __sfc_export(exports, name, () => all[name]));
const __sfc_value = (value) => value;
const __sfc_import = (given) => given && given.__esModule ? given :
  new Proxy({ ...Object(given), default: given }, { get: (_, name) => name === "default" ? given : given[name] });`

const quoted = (node: Identifier | StringLiteral): string =>
  JSON.stringify(node.type === 'Identifier' ? node.name : node.value)

export const isEsModule = (body: Statement[]): boolean =>
  body.some(({ type }) => /^(Import|Export)/.test(type))

/** For a module that no transformer made CommonJS. Imports stay live, for circular imports and for spies. */
export function toCommonJs(module: Module, body: Statement[], build: Build): Module {
  if (!isEsModule(body)) return module
  const { MagicString, extractIdentifiers, walkIdentifiers } = build.scriptTools
  const editor = new InPlaceEditor(module.code)
  const { value } = body.some(({ type }) => type === 'ExportDefaultDeclaration')
    ? takeDefaultExport(body, editor, '')
    : { value: undefined }
  const imported = new Map<string, string>()
  const exported = new Map<string, string>(value ? [['"default"', value]] : [])
  const loads: string[] = []

  for (const [index, node] of body.entries()) {
    if (node.type === 'ExportDefaultDeclaration' || !/^(Import|Export)/.test(node.type)) continue
    const from = 'source' in node && node.source ? `__sfc_${index}` : undefined
    if ('source' in node && node.source)
      loads.push(`const ${from} = __sfc_import(__sfc_require(${quoted(node.source)}));`)
    if (node.type === 'ExportAllDeclaration') loads.push(`__sfc_exportAll(__sfc_exports, ${from});`)
    for (const each of 'specifiers' in node ? (node.specifiers ?? []) : []) {
      if (each.type === 'ImportSpecifier') imported.set(each.local.name, `${from}[${quoted(each.imported)}]`)
      else if (each.type === 'ImportDefaultSpecifier') imported.set(each.local.name, `${from}.default`)
      else if (each.type === 'ImportNamespaceSpecifier') imported.set(each.local.name, from!)
      else if (each.type !== 'ExportSpecifier') exported.set(quoted(each.exported), from!)
      else exported.set(quoted(each.exported), from ? `${from}[${quoted(each.local)}]` : each.local.name)
    }
    const declared = node.type === 'ExportNamedDeclaration' ? node.declaration : undefined
    const declarators = declared?.type === 'VariableDeclaration' ? declared.declarations : [declared]
    for (const each of declarators)
      if (each && 'id' in each)
        for (const { name } of extractIdentifiers(each.id!)) exported.set(JSON.stringify(name), name)
    editor.replace(node.start!, declared?.start ?? node.end!, ';')
  }

  const edited = new MagicString(editor.text)
  for (const statement of body) {
    if ('specifiers' in statement && !('declaration' in statement && statement.declaration)) continue
    walkIdentifiers(statement, ({ name, start, end }, parent) => {
      const read = imported.get(name)
      if (!read) return
      const isCalled = parent?.type === 'CallExpression' && parent.callee.start === start
      const key = parent?.type === 'ObjectProperty' && parent.shorthand ? `${name}: ` : ''
      // A call gets no `this`. Bare parentheses would join it to a line above that has no semicolon.
      edited.overwrite(start!, end!, isCalled ? `__sfc_value(${read})` : key + read)
    })
  }
  if (exported.size > 0) exported.set('"__esModule"', 'true')
  const getters = Array.from(
    exported,
    ([name, local]) => `__sfc_export(__sfc_exports, ${name}, () => ${imported.get(local) ?? local});`,
  )
  edited.prepend(`"use strict"; ${[...getters, ...loads].join(' ')}\n`)
  const map =
    module.map && compose(edited.generateMap({ hires: true, source: 'x' }) as SourceMap, () => module.map)
  return { code: edited.toString(), map }
}
