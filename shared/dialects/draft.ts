import type { MagicString } from '@vue/compiler-sfc'
import type { Problem, RewriteOptions } from './contract.js'
import { Edit } from './edit.js'
import type { ParsedFile } from './parsed-file.js'
import { offsetTracer } from './text/source-map.js'

/** A file on its way to today's syntax. Each edit starts from a fresh parse of what the last one left. */
export class Draft {
  readonly steps: MagicString[] = []
  readonly problems: Problem[] = []
  private parsed?: ParsedFile

  constructor(
    public text: string,
    readonly options: RewriteOptions,
    private readonly parse: (text: string) => ParsedFile,
  ) {}

  get file(): ParsedFile {
    return (this.parsed ??= this.parse(this.text))
  }

  /** Keeps the changes, and returns true, unless `change` refuses. */
  edit(change: (edit: Edit) => void): boolean {
    const edit = new Edit(this.file, this.options)
    change(edit)
    this.report(edit.problems)
    if (edit.isRefused) return false
    const step = edit.apply()
    const text = step.toString()
    if (text !== this.text) {
      this.steps.push(step)
      this.text = text
      this.parsed = undefined
    }
    return true
  }

  /** Takes offsets in the present text, and keeps them as offsets in the first. */
  report(problems: readonly Problem[]): void {
    if (problems.length === 0) return
    const trace = offsetTracer(this.steps)
    for (const problem of problems) this.problems.push({ ...problem, offset: trace(problem.offset) })
  }
}
