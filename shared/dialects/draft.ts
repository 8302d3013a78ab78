import type { MagicString } from '@vue/compiler-sfc'
import type { Problem, RewriteOptions } from './contract.js'
import { ParsedFile, type SourceKind } from './parsed-file.js'
import { Pass } from './rewrite-pass.js'
import { offsetTracer } from './text/source-map.js'

/** A file on its way to today's syntax. Each pass starts from a fresh parse of what the last pass left. */
export class Draft {
  readonly steps: MagicString[] = []
  readonly problems: Problem[] = []
  private parsed?: ParsedFile

  constructor(
    public text: string,
    readonly options: RewriteOptions,
    readonly kind: SourceKind,
  ) {}

  get file(): ParsedFile {
    return (this.parsed ??= ParsedFile.of(this.text, this.kind, this.options))
  }

  /** Makes one pass. Keeps its changes, and returns true, unless it reports an error. */
  run(change: (pass: Pass) => void): boolean {
    const pass = new Pass(this.file, this.options)
    change(pass)
    this.report(pass.problems)
    if (pass.isRefused) return false
    const step = pass.apply()
    const text = step.toString()
    if (text !== this.text) {
      this.steps.push(step)
      this.text = text
      this.parsed = undefined
    }
    return true
  }

  /** Takes problems in the present text, and keeps them with their offsets in the user's text. */
  report(problems: readonly Problem[]): void {
    if (problems.length === 0) return
    const trace = offsetTracer(this.steps)
    for (const problem of problems) this.problems.push({ ...problem, offset: trace(problem.offset) })
  }
}
