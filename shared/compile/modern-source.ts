import type { Rewrite } from '../dialects/contract.js'
import type { Message } from '../messages/message.js'
import type { Report } from '../messages/report.js'
import { type Position, SourceFile } from '../source/source-file.js'
import { encodeMappings, FILE_START, type Mappings, relocate, tracer } from '../source/source-maps.js'

/** A file's text in today's syntax, with the way back to what the user wrote. */
export class ModernSource {
  readonly current: SourceFile
  private trace?: ReturnType<typeof tracer>

  constructor(
    readonly original: SourceFile,
    private readonly report: Report,
    private readonly rewrite?: Rewrite,
  ) {
    this.current = rewrite?.map ? new SourceFile(original.path, rewrite.code) : original
    for (const problem of rewrite?.problems ?? [])
      report.add(problem, original, original.positionAt(problem.offset))
  }

  originalPosition(position: Position): Position {
    if (!this.rewrite?.map) return position
    this.trace ??= tracer(this.rewrite.map().mappings)
    const { line, column } = this.trace(position) ?? FILE_START
    return { line, column }
  }

  originalMap({ mappings, names }: Mappings): Mappings {
    if (!this.rewrite?.map) return { mappings, names }
    return relocate({ mappings, names }, (position) => this.originalPosition(position))
  }

  /** From the whole text in today's syntax, when that differs. */
  rewriteMap(): Mappings | undefined {
    const map = this.rewrite?.map?.()
    return map && { names: [...map.names], mappings: encodeMappings(map.mappings) }
  }

  /** `offset` counts in the text in today's syntax. */
  add(message: Message, offset: number): void {
    this.report.add(message, this.original, this.originalPosition(this.current.positionAt(offset)))
  }
}
