// When Vue refuses a script: whether the refusal counts, and how to get past it to the next one.
import type { Node } from '@babel/types'
import type { SFCDescriptor } from '@vue/compiler-sfc'
import { blank } from '../../shared/dialects/index.js'
import { parseScript } from './syntax-check.js'

const ABOUT_A_TYPE = /Unresolvable type|Failed to (resolve|load TypeScript)|Unsupported .*type|fs option/i
/** A letter that is valid in a name, and that no program uses. */
const UNUSED_LETTER = '\u01C3'

/** Whether the project's bundler or TypeScript may find what the compiler alone could not. */
export function isAboutAnImport(
  message: string,
  { source }: SFCDescriptor,
  offset: number | undefined,
): boolean {
  if (!ABOUT_A_TYPE.test(message)) return false
  if (/import source|TypeScript/.test(message)) return true
  if (!message.includes('extends base type')) return false
  if (offset === undefined) return true
  // Vue does not say why a base type failed. A base that this script declares may itself build on an import.
  const namesIn = (text: string) => text.match(/[\p{ID_Continue}$]+/gu) ?? []
  const known = new Set(source.match(/\bimport\b[^'"]*|\b(interface|type)\s+\S+/g)?.flatMap(namesIn))
  return namesIn(source.slice(offset).split('{', 1)[0]).some((name) => known.has(name))
}

function typeArgumentsIn(node: Node | null | undefined): Node[] {
  if (node?.type === 'VariableDeclaration')
    return node.declarations.flatMap(({ init }) => typeArgumentsIn(init))
  if (node && 'expression' in node && typeof node.expression === 'object')
    return typeArgumentsIn(node.expression)
  if (node?.type !== 'CallExpression' || node.callee.type !== 'Identifier') return []
  if (node.callee.name === 'withDefaults') return typeArgumentsIn(node.arguments[0])
  return (/^define(Props|Emits)$/.test(node.callee.name) && node.typeParameters?.params) || []
}

function typeArgumentsOfMacros({ scriptSetup: block }: SFCDescriptor): Node[] {
  const program = block && parseScript(block.content, block.lang, block.loc.start.offset).program
  return program?.body.flatMap(typeArgumentsIn) ?? []
}

/** The component's text without the mistake, and with everything else in its place. Absent if that cannot be had. */
export function hideMistake(
  message: string,
  descriptor: SFCDescriptor,
  offset: number | undefined,
): string | undefined {
  const { source } = descriptor
  const overwrite = (text: string, at: number, filler: string) =>
    text.slice(0, at) + filler + text.slice(at + filler.length)
  let hidden = source
  if (ABOUT_A_TYPE.test(message)) {
    for (const { start, end } of typeArgumentsOfMacros(descriptor)) {
      // A name of one letter has no room for `{}`, so its brackets go too.
      const isShort = end! - start! < 2
      hidden = isShort
        ? overwrite(hidden, start! - 1, '   ')
        : overwrite(hidden, start!, `{${blank(source.slice(start! + 1, end! - 1))}}`)
    }
  } else if (offset !== undefined && /destructured prop|locally declared/.test(message)) {
    const [name] = /^[\p{ID_Continue}$]*/u.exec(source.slice(offset))!
    hidden = overwrite(source, offset, UNUSED_LETTER.repeat(name.length))
  }
  return hidden === source ? undefined : hidden
}
