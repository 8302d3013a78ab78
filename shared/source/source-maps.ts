// The package's CommonJS types do not parse.
import type Remapping from '@jridgewell/remapping' with { 'resolution-mode': 'import' }
import type { SourceMapSegment } from '@jridgewell/sourcemap-codec'

import type { Position, SourceFile } from './source-file.js'

/** A source map without its one source, which is the file that a block was written in. */
export interface Mappings {
  mappings: string
  names: string[]
}

export interface SourceMap extends Mappings {
  version: number
  sources: string[]
  sourcesContent?: (string | null)[]
}

// A build without maps loads none of these.
const codec = once((): typeof import('@jridgewell/sourcemap-codec') => require('@jridgewell/sourcemap-codec'))
const tracing = once((): typeof import('@jridgewell/trace-mapping') => require('@jridgewell/trace-mapping'))
const remapping = once((): typeof Remapping => require('@jridgewell/remapping'))

/** Node searches for a package anew at each `require`, if another file loaded it first. */
function once<T>(load: () => T): () => T {
  let loaded: T | undefined
  return () => (loaded ??= load())
}

export const FILE_START: Position = { line: 1, column: 0 }

export function withSource({ mappings, names }: Mappings, source: SourceFile): SourceMap {
  return { version: 3, sources: [source.path], sourcesContent: [source.savedText], names, mappings }
}

export const encodeMappings = (lines: SourceMapSegment[][]): string => codec().encode(lines)
export const decodeMappings = (mappings: string): SourceMapSegment[][] => codec().decode(mappings)

/** A position within a block's content, as a position in its file. */
export function shift(start: Position, { line, column }: Position): Position {
  return { line: start.line + line - 1, column: line === 1 ? start.column + column : column }
}

/** Moves every original position of a map, and makes them all the first source's. */
export function relocate(map: Mappings, move: (position: Position) => Position): Mappings {
  return { names: map.names, mappings: withOrigins(map, (position) => [0, move(position)]) }
}

/** Moves every original position of a map within its source. */
export function moveOrigins(map: SourceMap, move: (position: Position, file: string) => Position): SourceMap {
  const mappings = withOrigins(map, (position, index) => [index, move(position, map.sources[index])])
  return { ...map, mappings }
}

function withOrigins(
  { mappings }: Mappings,
  move: (position: Position, source: number) => [source: number, position: Position],
): string {
  const lines = codec().decode(mappings)
  for (const segment of lines.flat()) {
    if (segment.length === 1) continue
    const [source, { line, column }] = move({ line: segment[2] + 1, column: segment[3] }, segment[1])
    segment[1] = source
    segment[2] = line - 1
    segment[3] = column
  }
  return codec().encode(lines)
}

/**
 * Maps code whose lines are those of `content`, token by token. A line that was rewritten is taken to
 * have changed at its start, as `export default` does.
 */
export function mapLineByLine(code: string, content: string, start: Position): Mappings {
  const originals = content.split('\n')
  const lines = code.split('\n', originals.length).map((text, index) => {
    const original = originals[index]
    const growth = text.startsWith(original) ? 0 : text.length - original.length
    return Array.from(text.matchAll(/[\w$]+|\S/g), (token): SourceMapSegment => {
      const { line, column } = shift(start, { line: index + 1, column: Math.max(0, token.index - growth) })
      return [token.index, 0, line - 1, column]
    })
  })
  return { names: [], mappings: codec().encode(lines) }
}

/** Follows `map` one step further back, for each of its sources that `earlier` has a map for. */
export function compose(
  map: SourceMap,
  earlier: (source: string, content: string | null | undefined) => SourceMap | undefined,
): SourceMap {
  // Sources go through as numbers, since remapping reads names as URLs and would cut them at `#`.
  const files: { name: string; content: string | null }[] = []
  const numbered = (each: SourceMap): SourceMap & { version: 3 } => {
    const sources = each.sources.map((name, index) => {
      const known = files.findIndex((file) => file.name === name)
      const slot = known < 0 ? files.length : known
      files[slot] = { name, content: each.sourcesContent?.[index] ?? null }
      return String(slot)
    })
    return { version: 3, names: each.names ?? [], mappings: each.mappings, sources }
  }
  const outer = numbered(map)
  const steps = files.map(({ name, content }) => earlier(name, content)).map((step) => step && numbered(step))
  const result = remapping()(outer, (slot, { depth }) => (depth === 1 ? steps[Number(slot)] : undefined))
  const used = result.sources.map((slot) => files[Number(slot)])
  return {
    version: 3,
    names: result.names,
    mappings: result.mappings as string,
    sources: used.map(({ name }) => name),
    sourcesContent: used.map(({ content }) => content),
  }
}

/** The map of texts that are joined with line breaks. */
export function concatenate(parts: readonly { code: string; map?: SourceMap }[]): SourceMap {
  const contents = new Map<string, string | null>()
  const indexes = new Map<string, number>()
  const lines = parts.flatMap(({ code, map }) => {
    const decoded = map ? codec().decode(map.mappings) : []
    const toIndex = map?.sources.map((name, index) => {
      if (!indexes.has(name)) indexes.set(name, indexes.size)
      contents.set(name, map.sourcesContent?.[index] ?? null)
      return indexes.get(name)!
    })
    return code
      .split('\n')
      .map((_, line) =>
        (decoded[line] ?? []).map((segment): SourceMapSegment =>
          segment.length === 1 ? segment : [segment[0], toIndex![segment[1]], segment[2], segment[3]],
        ),
      )
  })
  const mappings = codec().encode(lines)
  return {
    version: 3,
    names: [],
    mappings,
    sources: [...contents.keys()],
    sourcesContent: [...contents.values()],
  }
}

/** Finds where positions came from: the index of the source, and the place in it. */
export function tracer(
  mappings: string | readonly (readonly SourceMapSegment[])[],
): (position: Position) => (Position & { source: number }) | undefined {
  const lines = typeof mappings === 'string' ? codec().decode(mappings) : (mappings as SourceMapSegment[][])
  const map = tracing().presortedDecodedMap({ version: 3, sources: [], names: [], mappings: lines })
  return ({ line, column }) => {
    let segment: Readonly<SourceMapSegment> | undefined =
      tracing().traceSegment(map, line - 1, column) ?? lines[line - 1]?.[0]
    // Inserted lines have no origin: the nearest one above stands in.
    for (let above = line - 2; !segment && above >= 0; above--) segment = lines[above]?.at(-1)
    if (!segment || segment.length === 1) return undefined
    return { source: segment[1], line: segment[2] + 1, column: segment[3] }
  }
}
