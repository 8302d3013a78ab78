import { MagicString } from '@vue/compiler-sfc'
import { pastBlankRest, skipSpaces, skipSpacesBack, startOfOwnLine } from './layout.js'
import { between, contains, firstFrom, gapsAround, inTextOrder, type Span } from './spans.js'

/** New text, or a span of the old text, which moves with its edits and keeps its place in the source map. */
export type Piece = string | Span

interface Insertion {
  offset: number
  text: string
  method: 'prependLeft' | 'appendLeft' | 'prependRight'
}

/**
 * Collects edits in any order, and hands them to magic-string in the order that it needs: there a removal
 * wipes what was inserted earlier, and edits that jump about take quadratic time.
 */
export class TextEditor {
  private readonly replacements: (Span & { text: string })[] = []
  private readonly removals: Span[] = []
  private readonly removedLines: Span[] = []
  private readonly insertions: Insertion[] = []
  private readonly moves: (Span & { to: number })[] = []
  private readonly lineEnd: string

  constructor(readonly text: string) {
    this.lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n'
  }

  replace({ start, end }: Span, text: string): void {
    this.replacements.push({ start, end, text })
  }

  /** Removes the span, but for the parts of it that are moved elsewhere. */
  remove(span: Span): void {
    this.removals.push(span)
  }

  /** Removes the span with its lines, if it has them to itself, and otherwise with the spaces after it. */
  removeWithLines({ start, end }: Span): void {
    const lineStart = startOfOwnLine(this.text, start!)
    const nextLine = pastBlankRest(this.text, end!)
    if (nextLine === undefined) this.remove(between(start!, skipSpaces(this.text, end!)))
    else if (lineStart === undefined) this.remove(between(skipSpacesBack(this.text, start!), end!))
    else this.removedLines.push(between(lineStart, nextLine))
  }

  /** Inserts text before what starts at `offset`, and before earlier prefixes. */
  prefix(offset: number, text: string): void {
    this.insertions.push({ offset, text, method: 'prependRight' })
  }

  /** Inserts text after what ends at `offset`, and after earlier suffixes. */
  suffix(offset: number, text: string): void {
    this.insertions.push({ offset, text, method: 'appendLeft' })
  }

  /** Inserts text before everything else that is inserted at `offset`. */
  lead(offset: number, text: string): void {
    this.insertions.push({ offset, text, method: 'prependLeft' })
  }

  wrap(span: Span, before: string, after: string): void {
    this.prefix(span.start!, before)
    this.suffix(span.end!, after)
  }

  insert(offset: number, pieces: readonly Piece[]): void {
    let pending = ''
    let lastEnd = offset
    for (const piece of pieces) {
      if (typeof piece === 'string') pending += piece
      else if (piece.start! < piece.end!) {
        this.prefix(piece.start!, pending)
        this.moves.push({ start: piece.start, end: piece.end, to: offset })
        pending = ''
        lastEnd = piece.end!
      }
    }
    this.suffix(lastEnd, pending)
  }

  apply(output = new MagicString(this.text)): MagicString {
    const filled = [...this.insertions.map(({ offset }) => offset), ...this.moves.map(({ to }) => to)]
    const removals = this.withoutMovedParts([...this.removals, ...this.linesWithSpareBlanks(new Set(filled))])
    const spans = [...removals, ...this.replacements, ...this.moves]
    const offsets = [...filled, ...spans.flatMap(({ start, end }) => [start!, end!])]
    for (const offset of Uint32Array.from(offsets).sort()) output.appendLeft(offset, '')

    const spelt = (text: string) => text.replace(/\r?\n/g, this.lineEnd)
    for (const { start, end } of removals) output.remove(start!, end!)
    for (const { start, end, text } of this.replacements) output.update(start!, end!, spelt(text))
    for (const { offset, text, method } of this.insertions) output[method](offset, spelt(text))
    for (const { start, end, to } of this.moves) {
      if (to !== start && to !== end) output.move(start!, end!, to)
    }
    return output
  }

  private withoutMovedParts(removals: Span[]): Span[] {
    const moves = [...this.moves].sort(inTextOrder)
    return removals.flatMap((removal) => {
      const nearby = moves.slice(firstFrom(moves, removal.start!), firstFrom(moves, removal.end!))
      return gapsAround(
        removal,
        nearby.filter((move) => contains(removal, move)),
      )
    })
  }

  /** Lines that stood between blank ones, or at the edge of a block, take one blank line along, unless refilled. */
  private linesWithSpareBlanks(filled: ReadonlySet<number>): Span[] {
    const runs: Span[] = []
    for (const { start, end } of this.removedLines.sort(inTextOrder)) {
      const last = runs.at(-1)
      if (last && this.text.slice(last.end!, start!).trim() === '') last.end = Math.max(last.end!, end!)
      else runs.push({ start, end })
    }
    return runs.map((run) => {
      const [start, end] = [run.start!, run.end!]
      if (filled.has(start) || filled.has(end)) return run
      const before = this.text.slice(Math.max(0, start - 200), start)
      const blankBefore = /\n([ \t]*\r?\n)$/.exec(before)?.[1]
      const opensBlock = start === 0 || /(?:<script\b.*>|\{)\r?\n$/.test(before)
      if (blankBefore && this.text.startsWith('</script', end))
        return between(start - blankBefore.length, end)
      return blankBefore || opensBlock ? between(start, pastBlankRest(this.text, end) ?? end) : run
    })
  }
}
