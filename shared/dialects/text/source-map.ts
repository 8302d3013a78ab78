import type { DecodedSourceMap, SourceMapSegment } from '@jridgewell/trace-mapping'
import type { MagicString } from '@vue/compiler-sfc'
import { firstWhere } from '../../source/binary-search.js'

// The package's CommonJS type declarations do not compile, so it cannot be imported.
const remapping = require('@jridgewell/remapping') as (
  lastToFirst: DecodedSourceMap[],
  loadSource: () => null,
  options: { decodedMappings: true },
) => DecodedSourceMap

function mapOfStep(step: MagicString, filename: string): DecodedSourceMap {
  const { mappings } = step.generateDecodedMap({ hires: true })
  // New text at the start of a line has no origin. An error in it is best shown at the code that follows.
  let following: SourceMapSegment | undefined
  for (const line of mappings.toReversed()) {
    following = line[0] ?? following
    if (following && line[0]?.[0] !== 0) line.unshift([0, 0, following[2]!, following[3]!])
  }
  return { version: 3, names: [], sources: [filename], sourcesContent: [step.original], mappings }
}

/** The map from the last step's output to the first step's input. */
export function mapOfSteps(steps: readonly MagicString[], filename: string): DecodedSourceMap {
  const maps = steps.map((step) => mapOfStep(step, filename))
  if (maps.length === 1) return maps[0]
  const { mappings } = remapping(maps.toReversed(), () => null, { decodedMappings: true })
  return { ...maps[0], mappings }
}

function lineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]
}

/** Makes a function that traces an offset in the last step's output to the first step's input. */
export function offsetTracer(steps: readonly MagicString[]): (offset: number) => number {
  if (steps.length === 0) return (offset) => offset
  const { mappings } = mapOfSteps(steps, 'input')
  const outputLines = lineStarts(steps.at(-1)!.toString())
  const inputLines = lineStarts(steps[0].original)
  return (offset) => {
    const line = firstWhere(outputLines, (start) => start > offset) - 1
    const segments = mappings[line] ?? []
    const segment = segments[firstWhere(segments, ([column]) => column > offset - outputLines[line]) - 1]
    return segment ? inputLines[segment[2]!] + segment[3]! : 0
  }
}
