// To Jest a file is one module, so a component's modules are joined. The script stays at the top level, with its
// exports. Each of the others is enclosed in a function, where its names cannot meet the script's.
import path from 'node:path'
import type { ImportDeclaration, Statement } from '@babel/types'
import { type Build, say } from '../shared/index.js'
import { concatenate } from '../shared/source/index.js'
import { placed } from './errors.js'
import { moveImports } from './relative-imports.js'
import type { Module } from './stages.js'
import { InPlaceEditor, takeDefaultExport } from './take-exports.js'

export interface BlockModule extends Module {
  /** The file that its relative imports count from, if that may not be the component. */
  from?: string
}

export interface Enclosed extends BlockModule {
  /** What the others import it as, and the variable that holds its one export. */
  name: string
  /** The name of the module's one export, if that is not the default one. */
  gives?: string
}

export const SCRIPT = '__sfc_script'

export const isTypeScript = (lang: string): boolean => /^tsx?$/.test(lang)

const COMMONJS_EXPORT = 'module.exports.default || module.exports'

export function link(
  script: BlockModule | undefined,
  enclosed: Enclosed[],
  { file, lang }: { file: string; lang: string },
  build: Build,
): Module {
  function read<T extends BlockModule>(module: T): [T, Statement[]] {
    const body = parse(module, lang, build)
    const { from = file } = module
    if (path.dirname(from) === path.dirname(file)) return [module, body]
    return read({ ...module, ...moveImports(module, body, from, file, build), from: file })
  }
  const names = new Set([SCRIPT, ...enclosed.map(({ name }) => name)])
  const main = enclosed.at(-1)!.name
  const opened = script && openScript(...read(script))
  const parts: Module[] = [
    // Generated code does not pass a strict check, and vue-tsc is the tool for a component's types.
    ...(isTypeScript(lang) ? [{ code: '// @ts-nocheck' }] : []),
    ...(opened?.parts ?? []),
    ...enclosed.flatMap((module) => enclose(...read(module), names)),
    { code: `export default ${main};` },
  ]
  if (opened?.isCommonJs) parts.push({ code: `if (!module.exports.__esModule) module.exports = ${main};` })
  return { code: parts.map(({ code }) => code).join('\n'), map: concatenate(parts) }
}

function parse({ code, map }: Module, lang: string, build: Build): Statement[] {
  try {
    return build.parse(code, lang).body
  } catch (thrown) {
    throw placed(
      thrown,
      map,
      build.settings.root,
      say.syntaxError[isTypeScript(lang) ? 'asGiven' : 'maybeTypeScript'],
    )
  }
}

function openScript({ code, map }: Module, body: Statement[]): { parts: Module[]; isCommonJs: boolean } {
  const editor = new InPlaceEditor(code)
  const { value, imports = '' } = takeDefaultExport(body, editor, `${SCRIPT}_default`)
  const declaration = `;${imports}\nconst ${SCRIPT} = ${value ?? COMMONJS_EXPORT};`
  return { parts: [{ code: editor.text, map }, { code: declaration }], isCommonJs: !value }
}

function enclose(module: Enclosed, body: Statement[], names: Set<string>): Module[] {
  const { name, map, gives } = module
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
  // A template's branches are Vue's, and no test is written to cover those.
  const opening = `/* istanbul ignore next */\nconst ${name} = (() => { ${inside.join(' ')}`
  return [
    { code: [...outside, opening].join('\n') },
    { code: editor.text, map },
    { code: `;return ${value ?? COMMONJS_EXPORT} })();` },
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
