// ts-jest erases a `const enum` from its own file, and writes its values into each `.ts` file that imports it. A
// component is compiled alone, so it gets a copy of the declaration.
import type { TSEnumDeclaration } from '@babel/types'
import { concatenate } from '../shared/source/index.js'
import type { NamedModule } from './component-modules.js'
import type { JestState } from './state.js'
import { InPlaceEditor } from './take-exports.js'

const IMPORT = /(?<=^\s*import\s[\w$\s,]*\{)([^}]*)\}\s*from\s*['"]([^'"]+)/gm
const REEXPORT = /\bexport\s*(?:\*|\{([^}]*)\})\s*from\s*['"]([^'"]+)/g
const SPECIFIER = /(?<=(?:^|,)\s*)([\w$]+)(?:\s+as\s+([\w$]+))?\s*(?:,|$)/g

export function withConstEnums(script: NamedModule, component: string, state: JestState): NamedModule {
  const editor = new InPlaceEditor(script.code)
  const copies: string[] = []
  for (const { 1: list, 2: request, index } of script.code.matchAll(IMPORT)) {
    const file = typeScriptFile(request, script.from ?? component, state)
    for (const { 0: text, 1: name, 2: local = name, index: offset } of list.matchAll(SPECIFIER)) {
      const copy = file && copyOf(name, file, state, new Set())
      if (!copy) continue
      editor.replace(index + offset, index + offset + text.length)
      copies.push(`const ${local} = ${copy};`)
    }
  }
  if (copies.length === 0) return script
  const parts = [{ code: copies.join('\n') }, { code: editor.text, map: script.map }]
  return { ...script, code: parts.map(({ code }) => code).join('\n'), map: concatenate(parts) }
}

function typeScriptFile(request: string, importer: string, { resolve }: JestState): string | undefined {
  const file = resolve(request, importer, 'src')
  return typeof file === 'string' && /\.[cm]?tsx?$/.test(file) ? file : undefined
}

/** An expression for what `file` exports as `name`, if that is a `const enum`. */
function copyOf(name: string, file: string, state: JestState, seen: Set<string>): string | undefined {
  if (seen.has(`${name} ${file}`)) return undefined
  seen.add(`${name} ${file}`)
  const text = state.project.read(file)?.text ?? ''
  if (Array.from(text.matchAll(/\bconst\s+enum\s+([\w$]+)/g), (match) => match[1]).includes(name)) {
    // One enum's values may be another's.
    const enums = state.build
      .parse(text, file.endsWith('x') ? 'tsx' : 'ts')
      .body.map((node) => (node.type === 'ExportNamedDeclaration' ? node.declaration : node))
      .filter((node): node is TSEnumDeclaration => node?.type === 'TSEnumDeclaration' && Boolean(node.const))
    const declarations = enums.map(({ id, end }) => `enum ${text.slice(id.start!, end!)}`)
    if (enums.some(({ id }) => id.name === name))
      return `(() => { ${declarations.join('\n')}\nreturn ${name} })()`
  }
  for (const [, list, request] of text.matchAll(REEXPORT)) {
    const original = list
      ? [...list.matchAll(SPECIFIER)].find((each) => (each[2] ?? each[1]) === name)?.[1]
      : name
    const next = original && typeScriptFile(request, file, state)
    const copy = next && copyOf(original, next, state, seen)
    if (copy) return copy
  }
}
