// A shared file has mixins for many components, and the `v-bind()` in one names what only its users declare.
import path from 'node:path'

/** The start of a mixin, a function, a placeholder or a variable, with its name in the one group that matched. */
const IN_SASS =
  /(?:@mixin\s+|@function\s+|^[ \t]*[=%]|(?<=[;}]\s*)%)([\w-]+)|(?<=^|[;}])[ \t]*\$([\w-]+)\s*:/gm
const IN_LESS = /(?<=^|[;}])[ \t]*(?:[.#]([\w-]+)\s*\([^{}]*?\)(?=[^{};]*\{)|@([\w-]+)\s*:)/gm
const IN_STYLUS = /^\$?([\w-]+)(?:\(.*\)(?=\s*\{|[ \t]*\n+[ \t])|\s*[?:]?=)/gm

const DEFINITIONS: Record<string, RegExp> = { '.less': IN_LESS, '.styl': IN_STYLUS }
const TOKEN = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^)]*\)|[#@]\{[^{}]*\}|[(){};]/g

/** Sass takes `_` and `-` for one character. */
const wordsIn = (text: string): string[] => text.replaceAll('_', '-').match(/[\w-]+/g) ?? []

/** The text of these files, without the definitions that nothing in them or in `user` leads to. */
export function withoutUnusedDefinitions(files: [file: string, text: string][], user: string): string {
  const kept: string[] = []
  const definitions = new Map<string, string[]>()
  for (const [file, text] of files) {
    const extension = path.extname(file)
    let end = 0
    for (const match of text.matchAll(DEFINITIONS[extension] ?? IN_SASS)) {
      if (match.index < end) continue
      kept.push(text.slice(end, match.index))
      end = (/^\.(sass|styl)$/.test(extension) ? endOfIndented : endOfStatement)(text, match.index)
      const [name] = wordsIn(match[1] ?? match[2])
      definitions.set(name, [...(definitions.get(name) ?? []), text.slice(match.index, end)])
    }
    kept.push(text.slice(end))
  }
  // A definition is used through one of these, but in Stylus, and `@forward … as a-*` puts a prefix before its name.
  const isStylus = files.some(([file]) => file.endsWith('.styl'))
  const isLess = files.some(([file]) => file.endsWith('.less'))
  const USE = isLess
    ? /@[\w-]+|[.#][\w-]+(?=\s*[(;}!])/g
    : /(?:@include\s+|\+)(?:[\w-]+\.)?[\w-]+|[$%][\w-]+|[\w-]+\(/g
  const prefixes = [
    '',
    ...Array.from(kept.join('').matchAll(/\bas\s+([\w-]+)\*/g), ([, it]) => wordsIn(it)[0]),
  ]
  const texts = [user, ...kept]
  for (const text of texts) {
    for (const word of wordsIn(isStylus ? text : (text.match(USE) ?? []).join(' '))) {
      for (const prefix of prefixes.filter((each) => word.startsWith(each))) {
        texts.push(...(definitions.get(word.slice(prefix.length)) ?? []))
        definitions.delete(word.slice(prefix.length))
      }
    }
  }
  return texts.slice(1).join('\n')
}

function endOfStatement(text: string, start: number): number {
  let depth = 0
  TOKEN.lastIndex = start
  for (let token; (token = TOKEN.exec(text)?.[0]);) {
    if (token === '(' || token === '{') depth++
    if (token === ')' || token === '}') depth--
    if (depth <= 0 && (token === ';' || token === '}')) return TOKEN.lastIndex
  }
  return text.length
}

function endOfIndented(text: string, start: number): number {
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1))![0].length
  const length = text.slice(start).search(`\\n[ \\t]{0,${indent}}[^\\s}]`)
  return length < 0 ? text.length : start + length
}
