import {
  generatedPositionFor,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  TraceMap,
} from '@jridgewell/trace-mapping'
import type { Rewrite } from '../shared/dialects/index.js'

/** As source maps and Vue count: lines from 1, and columns from 0. */
interface LineAndColumn {
  line: number
  column: number
}

export function offsetAt(text: string, { line, column }: LineAndColumn): number {
  let start = 0
  while (--line > 0) start = text.indexOf('\n', start) + 1
  return start + column
}

function lineAndColumnAt(text: string, offset: number): LineAndColumn {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1)!.length }
}

/** Carries offsets between a text and its rewrite. */
export class Offsets {
  private traced?: TraceMap

  constructor(
    private readonly original: string,
    private readonly rewrite: Rewrite,
  ) {}

  before(offset: number): number {
    if (!this.rewrite.map) return offset
    const { line, column } = originalPositionFor(this.map, lineAndColumnAt(this.rewrite.code, offset))
    return line === null ? 0 : offsetAt(this.original, { line, column })
  }

  after(offset: number): number {
    if (!this.rewrite.map) return offset
    const wanted = { ...lineAndColumnAt(this.original, offset), source: this.map.sources[0]! }
    const next = generatedPositionFor(this.map, { ...wanted, bias: LEAST_UPPER_BOUND })
    const { line, column } = next.line === null ? generatedPositionFor(this.map, wanted) : next
    return line === null ? 0 : offsetAt(this.rewrite.code, { line, column })
  }

  private get map(): TraceMap {
    return (this.traced ??= new TraceMap(this.rewrite.map!()))
  }
}
