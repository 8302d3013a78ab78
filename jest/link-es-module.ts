// To Jest a file is one module, so a component's modules are joined. The script stays at the top level, with its
// exports. Each of the others is enclosed in a function, which hides the script's names from it.
import type { ImportDeclaration, Statement } from '@babel/types'
import { concatenate } from '../shared/source/index.js'
import { type NamedModule, SCRIPT } from './component-modules.js'
import type { Module } from './stages.js'
import { InPlaceEditor, takeDefaultExport } from './take-exports.js'

export interface ParsedModule extends NamedModule {
  body: Statement[]
}

const COMMONJS_EXPORT = 'module.exports.default || module.exports'

/** The main module is the last. */
export function linkEsModule(modules: ParsedModule[]): Module {
  const names = new Set(modules.map(({ name }) => name))
  const parts = [
    ...modules.flatMap((module) => (module.name === SCRIPT ? openScript(module) : enclose(module, names))),
    { code: `export default ${modules.at(-1)!.name};` },
  ]
  return { code: parts.map(({ code }) => code).join('\n'), map: concatenate(parts) }
}

function openScript({ code, map, body }: ParsedModule): Module[] {
  const editor = new InPlaceEditor(code)
  const { value, imports = '' } = takeDefaultExport(body, editor, `${SCRIPT}_default`)
  return [{ code: editor.text, map }, { code: `;${imports}\nconst ${SCRIPT} = ${value ?? COMMONJS_EXPORT};` }]
}

function enclose(module: ParsedModule, names: Set<string>): Module[] {
  const { name, map, gives, body } = module
  const editor = new InPlaceEditor(module.code)
  const exported = takeDefaultExport(body, editor, `${name}_default`)
  const outside = [exported.imports ?? '']
  const inside: string[] = []
  for (const node of body) {
    if (node.type === 'ExportNamedDeclaration')
      editor.replace(node.start!, node.declaration?.start ?? node.end!)
    if (node.type !== 'ImportDeclaration' && node.type !== 'ExportAllDeclaration') continue
    editor.replace(node.start!, node.end!)
    const source = node.source.value
    const request = JSON.stringify(source)
    if (node.type === 'ExportAllDeclaration') {
      if (!names.has(source)) outside.push(`export * from ${request};`)
      continue
    }
    if (!names.has(source)) outside.push(`import ${importClause(node, name)}${request};`)
    for (const { local } of node.specifiers)
      inside.push(`const ${local.name} = ${names.has(source) ? source : `${name}_${local.name}`};`)
  }
  const value = gives ?? exported.value
  if (!value) inside.push('const exports = {}, module = { exports };')
  const globals = [...new Set(module.code.match(/[\w$]+/g))].filter(
    (word) => word !== 'eval' && Object.hasOwn(globalThis, word),
  )
  const opening = `const ${name} = (({ ${globals.join(', ')} }) => () => { ${inside.join(' ')}`
  return [
    { code: [...outside, opening].join('\n') },
    { code: editor.text, map },
    { code: `;return ${value ?? COMMONJS_EXPORT} })((0, eval)("this"))();` },
  ]
}

function importClause({ specifiers }: ImportDeclaration, prefix: string): string {
  const named: string[] = []
  const whole: string[] = []
  for (const specifier of specifiers) {
    const local = `${prefix}_${specifier.local.name}`
    if (specifier.type !== 'ImportSpecifier') {
      whole.push(specifier.type === 'ImportDefaultSpecifier' ? local : `* as ${local}`)
      continue
    }
    const { imported } = specifier
    named.push(
      `${imported.type === 'Identifier' ? imported.name : JSON.stringify(imported.value)} as ${local}`,
    )
  }
  if (named.length > 0) whole.push(`{ ${named.join(', ')} }`)
  return whole.length > 0 ? `${whole.join(', ')} from ` : ''
}
