// What to make of a message of Vue's compiler.
import type { Node } from '@babel/types'
import { babelParse, type SFCDescriptor } from '@vue/compiler-sfc'
import { blank } from '../../shared/dialects/index.js'
import { pluginListsFor } from './syntax-check.js'

const ABOUT_A_TYPE = /Unresolvable type|Failed to (resolve|load TypeScript)|Unsupported .*type|fs option/i
const NAME = /[\p{ID_Continue}$]+/uy
/** Spells a name that no program declares. */
const UNUSED_LETTER = '\u01C3'

const WAYS_OUT: [RegExp, string][] = [
  [
    /Cannot assign to destructured props/,
    'Emit an event, use `defineModel()`, or copy the prop into a `ref()`.',
  ],
  [/cannot contain ES module exports/, 'Move the export to a plain `<script>`.'],
  [/destructure (does not support|cannot use)/, 'Name the prop, and read from it in a `computed()`.'],
  [/Default value of prop/, 'Change the default, or the type.'],
  [/Unresolvable type/, 'Import the type, or write its members out.'],
  [/same language type/, 'Give both the same `lang`.'],
]

/** Vue's own sentence often has one. */
export function withWayOut(message: string): string {
  const sentence = message
    .replace(/^\[@?vue\/compiler-sfc\] /, '')
    .replace(/ \(\d+:\d+\)$/, '')
    .replace(/\s*\n\s*/g, ' ')
    .trim()
    .replace(/\.?$/, '.')
  const wayOut = WAYS_OUT.find(([pattern]) => pattern.test(sentence))?.[1]
  return wayOut ? `${sentence} ${wayOut}` : sentence
}

function nameAt(text: string, offset: number): string | undefined {
  NAME.lastIndex = offset
  return NAME.exec(text)?.[0]
}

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
  // Of a base type, Vue tells only that it failed. One that is declared here may itself build on an import.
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

function typeArgumentsOfMacros({ scriptSetup }: SFCDescriptor): Node[] {
  for (const plugins of scriptSetup ? pluginListsFor(scriptSetup.lang || 'js') : []) {
    try {
      const options = { sourceType: 'module', plugins, startIndex: scriptSetup!.loc.start.offset } as const
      return babelParse(scriptSetup!.content, options).program.body.flatMap(typeArgumentsIn)
    } catch {
      continue
    }
  }
  return []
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
    hidden = overwrite(source, offset, UNUSED_LETTER.repeat(nameAt(source, offset)?.length ?? 0))
  }
  return hidden === source ? undefined : hidden
}
