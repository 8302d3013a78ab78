import { firstWhere } from '../../source/binary-search.js'

interface Word {
  text: string
  /** With the sign before it, as in `.class` or `@event`. */
  offset: number
}

/** End tags and entities are matched to be passed over: the engine adds them. */
const WORD = /<\/[\w:.-]+>|&#?\w+;|[.#:@]?([\p{L}\p{N}_$][\p{L}\p{N}_$-]*)/gu
/** Pug's `//-`, with the lines indented under it. */
const DROPPED_COMMENT = /^([ \t]*)\/\/-.*(?:\n+\1[ \t].*)*/gm

function wordsOf(text: string): Word[] {
  return [...text.matchAll(WORD)].flatMap(({ 1: word, index }) => (word ? { text: word, offset: index } : []))
}

function indexesByText(words: Word[]): Map<string, number[]> {
  const indexes = new Map<string, number[]>()
  words.forEach(({ text }, index) => indexes.get(text)?.push(index) ?? indexes.set(text, [index]))
  return indexes
}

/** For each word of `made`, the index of the word of `written` that it most likely came from. */
function pairWords(made: Word[], written: Word[]): number[] {
  const inWritten = indexesByText(written)
  // A word that occurs as often in both went through unchanged, and fixes the places of the others.
  const anchors: (number | undefined)[] = made.map(() => undefined)
  for (const [text, indexes] of indexesByText(made)) {
    const origins = inWritten.get(text)
    if (origins?.length === indexes.length) indexes.forEach((index, nth) => (anchors[index] = origins[nth]))
  }

  const bounds: number[] = []
  for (let index = made.length - 1, bound = written.length; index >= 0; index--)
    bounds[index] = bound = anchors[index] ?? bound

  let previous = -1
  return made.map(({ text }, index) => {
    const origins = inWritten.get(text) ?? []
    const next = origins[firstWhere(origins, (origin) => origin > previous)]
    const origin = anchors[index] ?? (next < bounds[index] ? next : undefined)
    // A word that was never written, such as an implied `div`, comes of what follows the last one that was.
    return origin === undefined ? Math.min(previous + 1, written.length - 1) : (previous = origin)
  })
}

/**
 * Leads from an offset in the HTML that a template engine made to one in its input. Engines give no source
 * map, but names, expressions and text come through them in order.
 */
export function traceHtml(html: string, input: string): (offset: number) => number {
  const made = wordsOf(html)
  const written = wordsOf(input.replace(DROPPED_COMMENT, (comment) => ' '.repeat(comment.length)))
  const origins = pairWords(made, written)
  return (offset) => {
    const index = firstWhere(made, (word) => word.offset + word.text.length > offset)
    return written[origins[Math.min(index, made.length - 1)]]?.offset ?? 0
  }
}
