import type { Inputs } from '../inputs.js'
import { withForwardSlashes } from '../paths.js'
import type { TypeResolver } from './resolver.js'

interface Edge {
  kind: 'import' | 'export'
  specifier: string
  /** Every name in the clause. `*` stands for all. */
  names: string[]
}

const CLAUSE = String.raw`(?:type\b\s*)?(?:[\w$]+\s*,?\s*)?(?:\{[^{}]*\}|\*(?:\s*as\s+[\w$]+)?)?`
const STATEMENT = new RegExp(
  String.raw`\b(import|export)\b\s*(${CLAUSE})\s*\bfrom\s*['"](.+?)['"]|\bimport\s*\(\s*['"](.+?)['"]`,
  'g',
)

/**
 * Vue lists the type files that a component used, but leaves out those behind a type that it had already
 * resolved for another. This finds them again, by following imports among the files that Vue has parsed.
 */
export class ImportGraph {
  readonly parsed = new Set<string>()
  private readonly tried = new Set<string>()
  private readonly edges = new Map<string, Edge[]>()

  constructor(private readonly resolver: TypeResolver) {}

  /** False the first time that it is asked about a file. */
  hasTried(file: string): boolean {
    return this.tried.size === this.tried.add(file).size
  }

  addDependencies(files: readonly string[], inputs: Inputs): void {
    const seen = new Set<string>()
    const pending: [file: string, wanted: string][] = files.map((file) => [file, ''])
    for (const [file, wanted] of pending) {
      const isFirstVisit = seen.size < seen.add(file).size
      for (const edge of this.edgesOf(file, inputs)) {
        const names = namesToFollow(edge, wanted, isFirstVisit)
        const target = names && this.resolver.replay(edge.specifier, file, inputs, (to) => this.isParsed(to))
        if (!target) continue
        for (const name of names) {
          if (seen.size < seen.add(`${target}\0${name}`).size)
            pending.push([withForwardSlashes(target), name])
        }
      }
    }
  }

  private isParsed(file: string): boolean {
    return this.parsed.has(withForwardSlashes(file))
  }

  private edgesOf(file: string, inputs: Inputs): Edge[] {
    const text = inputs.read(file)?.text ?? ''
    let edges = this.edges.get(file)
    if (!edges) this.edges.set(file, (edges = Array.from(text.matchAll(STATEMENT), toEdge)))
    return edges
  }
}

function toEdge([, kind = 'import', clause = '*', specifier, dynamicSpecifier]: RegExpMatchArray): Edge {
  const names = clause.match(/[\w$]+|\*/g)?.filter((name) => name !== 'type' && name !== 'as') ?? []
  if (!/^(type\b\s*)?[{*]/.test(clause)) names.push('default')
  return { kind: kind as Edge['kind'], specifier: specifier ?? dynamicSpecifier, names }
}

/** A file's own declarations may use any of its imports. A re-export matters only to those who want it. */
function namesToFollow({ kind, names }: Edge, wanted: string, isFirstVisit: boolean): string[] | undefined {
  if (kind === 'import') return isFirstVisit ? names : undefined
  if (names.length === 1 && names[0] === '*') return [wanted]
  return wanted === '*' || names.includes(wanted) ? names : undefined
}
